import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { Translator } from '../../../../src/commands/lsp/translator.ts';
import { folderWith } from '../../support/folder.ts';
import { range } from '../../support/ranges.ts';

const [OWN, VIRTUAL] = ['file:///link/s', 'file:///work/s.c'];
const CLASS = 'import a.List;\n// the List\nvar x = new List();\npublic class List {';

function translator(folder = '/work') {
  const config = {
    virtualFile: '/work/s.c',
    realPaths: { '/work/lib': '/real/lib' },
    contentRequest: { scheme: 'jdt:', method: 'contents', extension: '.java' },
    mask: (text) => text.replace('#!', '//'),
  };
  const made = new Translator({ uri: OWN, script: '/real/s', config, folder, fetch: async () => CLASS });
  made.noteText('#!x\nnew List()');
  return made;
}

test('the server sees the virtual file in place of the script', () =>
  expect(translator().toServer([{ uri: OWN, text: OWN }, { uri: 'file:///b' }])).toEqual([
    { uri: VIRTUAL, text: OWN },
    { uri: 'file:///b' },
  ]));

test.each([
  ['the virtual file', VIRTUAL, OWN],
  ["the script's real path", 'file:///real/s', OWN],
  ['a mapped folder', 'file:///work/lib', 'file:///real/lib'],
  ['a file in a mapped folder', 'file:///work/lib/a.h', 'file:///real/lib/a.h'],
  ['a folder with a longer name', 'file:///work/library/a.h', 'file:///work/library/a.h'],
  ['a URI that is no file', 'other:a', 'other:a'],
])("the editor's URI for %s", (_, uri, expected) =>
  expect(translator().toEditor({ uri, targetUri: uri })).toEqual({ uri: expected, targetUri: expected }),
);

test.each([
  ['a link to a file is mapped, and keeps its place', `[a](${VIRTUAL}#L2)`, `[a](${OWN}#L2)`],
  ['a link to the web stays', '[a](https://host/a#b)', '[a](https://host/a#b)'],
  ['a link for the server becomes its label', 'see [a](jdt://a#b).', 'see a.'],
])('%s', (_, text, expected) =>
  expect(translator().toEditor({ value: text, documentation: text, contents: [text], label: text })).toEqual({
    value: expected,
    documentation: expected,
    contents: [expected],
    label: text,
  }),
);

describe('an edit at the top', () => {
  const at = (line) => [{ range: range(line, 0, line, 0), newText: 'import a;\n' }];

  test('of a completion goes below line 1', () =>
    expect(translator().toEditor({ additionalTextEdits: at(0) })).toEqual({ additionalTextEdits: at(1) }));
  test('moves in the script, but not in another file', () =>
    expect(translator().toEditor({ changes: { [VIRTUAL]: at(0), 'file:///b': at(0) } })).toEqual({
      changes: { [OWN]: at(1), 'file:///b': at(0) },
    }));
});

const EDIT = { changes: { 'file:///b': [] } };
const changeOf = (edit) => ({ textDocument: { uri: 'file:///b' }, edits: [edit] });

test.each([
  [
    'document changes are joined, without new files',
    { documentChanges: [changeOf(1), { kind: 'create' }, changeOf(2)] },
    { changes: { 'file:///b': [1, 2] } },
  ],
  ['a command is removed', { title: 'a', command: { command: 'run', arguments: [1] } }, { title: 'a' }],
  [
    "an action's command gives up its edit",
    { title: 'a', command: { command: 'apply', arguments: [EDIT] } },
    { title: 'a', edit: EDIT },
  ],
  ['a bare command gives up its edit', { title: 'a', command: 'apply', arguments: [EDIT] }, { title: 'a', edit: EDIT }],
  [
    'a command gives up its document changes',
    { command: 'apply', arguments: [{ documentChanges: [changeOf(1)] }] },
    { edit: { changes: { 'file:///b': [1] } } },
  ],
])('in an answer, %s', async (_, answer, expected) =>
  expect(await translator().answerToEditor(answer, {})).toEqual(expected),
);

describe('a class in a jar', () => {
  const URI = 'jdt://jar/List.class?a/b';
  const answerFor = (location) =>
    translator(folderWith()).answerToEditor(location, { position: { line: 1, character: 4 } });

  test('becomes a file with its text', async () => {
    const { uri } = await answerFor({ uri: URI });
    expect([uri.split('/').at(-1), readFileSync(new URL(uri), 'utf8')]).toEqual(['List.java', CLASS]);
  });
  test('without a place is opened at the declaration of the word', async () =>
    expect((await answerFor({ uri: URI, range: range(0, 0, 0, 0) })).range).toEqual(range(3, 13, 3, 17)));
  test('without a place gets both ranges of a link', async () =>
    expect(await answerFor({ targetUri: URI, targetRange: range(0, 0, 0, 0) })).toMatchObject({
      targetRange: range(3, 13, 3, 17),
      targetSelectionRange: range(3, 13, 3, 17),
    }));
  test.each([[range(0, 0, 0, 1)], [range(0, 0, 1, 0)]])('keeps a place that the server knows', async (known) =>
    expect((await answerFor({ uri: URI, range: known })).range).toEqual(known),
  );
});
