import { describe, expect, test } from 'vitest';
import { adaptAnswer } from '../../../../src/commands/lsp/adapt-answer.ts';
import { range } from '../../support/ranges.ts';

const adapt = (method, answer, textDocument = undefined) =>
  adaptAnswer(`textDocument/${method}`, answer, 'file:///a', { textDocument });
const markdown = (value) => ({ kind: 'markdown', value });
const BOLD = markdown('**a**');

test('no answer stays no answer', () => expect(adapt('hover', null)).toBeNull());
test('an answer with one form stays as it is', () =>
  expect(adapt('definition', [{ uri: 'a' }])).toEqual([{ uri: 'a' }]));

test.each([
  ['a fenced block keeps its code', '```java\nint a_b(**)\n```\n\n**Adds**', 'int a_b(**)\n\nAdds'],
  ['a code span keeps its backslash', '`a\\b` `\\<`', 'a\\b \\<'],
  ['an escape loses its backslash', '\\<y\\> \\* \\[ \\{ \\n', '<y> * [ { \\n'],
  ['each bold text loses its stars', '**a** b **c**', 'a b c'],
  ['a link keeps its label', 'to [x](http://x)', 'to x'],
])('in plain text, %s', (_, value, contents) =>
  expect(adapt('hover', { contents: markdown(value) })).toEqual({ contents }),
);

test.each([
  ['Markdown stays for an editor that lists it', BOLD, ['markdown'], BOLD],
  [
    'Markdown becomes plain markup for an editor that lists only that',
    BOLD,
    ['plaintext'],
    { kind: 'plaintext', value: 'a' },
  ],
  ['plain markup becomes a string with its stars', { kind: 'plaintext', value: '**a**' }, undefined, '**a**'],
  ['a string stays', '**a**', undefined, '**a**'],
])('%s', (_, contents, contentFormat, expected) =>
  expect(adapt('hover', { contents }, { hover: { contentFormat } }).contents).toEqual(expected),
);

describe('a completion', () => {
  const ITEM = { label: 'f', kind: 22, labelDetails: { detail: '(int n)', description: 'void' }, documentation: BOLD };
  const PLAIN = { label: 'f(int n)', insertText: 'f', filterText: 'f', kind: 1, detail: 'void', documentation: 'a' };

  test('is made plain for an editor that declares nothing', () => expect(adapt('completion', [ITEM])).toEqual([PLAIN]));
  test('is made plain inside a list', () =>
    expect(adapt('completion', { isIncomplete: true, items: [ITEM] })).toEqual({ isIncomplete: true, items: [PLAIN] }));
  test('is made plain when it is resolved', () =>
    expect(adaptAnswer('completionItem/resolve', ITEM, '', {})).toEqual(PLAIN));
  test('keeps the last original kind', () =>
    expect(adapt('completion', [{ kind: 18 }, { kind: 19 }])).toEqual([{ kind: 18 }, { kind: 1 }]));

  test('keeps its own detail and texts', () => {
    const own = { detail: 'd', insertText: 'i', filterText: 't' };
    expect(adapt('completion', [{ ...ITEM, ...own }])).toMatchObject([own]);
  });

  test('stays rich for an editor that declares everything', () => {
    const completion = {
      completionItem: { labelDetailsSupport: true, documentationFormat: ['markdown'] },
      completionItemKind: { valueSet: [1] },
    };
    expect(adapt('completion', [ITEM], { completion })).toEqual([ITEM]);
  });
});

describe('a signature', () => {
  const HELP = {
    signatures: [{ label: 'f(int n)', documentation: BOLD, parameters: [{ label: [2, 7], documentation: BOLD }] }],
  };

  test('gets texts in place of offsets', () =>
    expect(adapt('signatureHelp', HELP).signatures).toEqual([
      { label: 'f(int n)', documentation: 'a', parameters: [{ label: 'int n', documentation: 'a' }] },
    ]));

  test('keeps offsets for an editor that declares them', () => {
    const signatureInformation = {
      documentationFormat: ['markdown'],
      parameterInformation: { labelOffsetSupport: true },
    };
    expect(adapt('signatureHelp', HELP, { signatureHelp: { signatureInformation } })).toEqual(HELP);
  });
});

describe('symbols', () => {
  const location = { uri: 'file:///a', range: range(0, 0, 1, 0) };
  const TREE = [
    { name: 'A', kind: 5, range: location.range, children: [{ name: 'f', kind: 6, range: location.range }] },
  ];

  test('are flattened', () =>
    expect(adapt('documentSymbol', TREE)).toEqual([
      { name: 'A', kind: 5, location },
      { name: 'f', kind: 6, location, containerName: 'A' },
    ]));
  test('of a newer kind become variables', () =>
    expect(adapt('documentSymbol', [{ kind: 23, location }])).toEqual([{ kind: 13, location }]));
  test('stay a tree for an editor that declares trees', () =>
    expect(adapt('documentSymbol', TREE, { documentSymbol: { hierarchicalDocumentSymbolSupport: true } })).toEqual(
      TREE,
    ));
});

test('code actions go only to an editor that takes edits', () => {
  const actions = [{ title: 'Import', edit: {} }];
  expect(adapt('codeAction', actions)).toEqual([]);
  expect(adapt('codeAction', actions, { codeAction: { codeActionLiteralSupport: {} } })).toEqual(actions);
});
