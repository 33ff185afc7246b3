import { expect, test } from 'vitest';
import { completionsOf } from '../../../../../../src/drivers/jvm/jshell/editor/completion.ts';
import { answerOf, cursorIn } from '../../../../support/analyzer.ts';

const OF_SCOPE = { 'is-of-scope': '' };

function complete(marked, rows, isByCharacter = false) {
  const { text, position } = cursorIn(marked);
  return completionsOf(answerOf(...rows), text, position, isByCharacter);
}

const labelsOf = (marked, rows) => complete(marked, rows).items.map(({ label }) => label);

test('a method is shown with its parameters, and its name replaces the typed word', () => {
  expect(complete('a.é$|', [{ name: 'add', kind: 'METHOD', signature: 'void add(int b)' }])).toEqual({
    isIncomplete: false,
    items: [
      {
        label: 'add(int b)',
        kind: 2,
        detail: 'void add(int b)',
        filterText: 'add',
        sortText: '00000',
        textEdit: { range: { start: { line: 0, character: 2 }, end: { line: 0, character: 4 } }, newText: 'add' },
      },
    ],
  });
});

test.each(
  Object.entries({
    FIELD: 5,
    LOCAL_VARIABLE: 6,
    CLASS: 7,
    INTERFACE: 8,
    ANNOTATION_TYPE: 8,
    PACKAGE: 9,
    ENUM: 13,
    KEYWORD: 14,
    ENUM_CONSTANT: 20,
    RECORD: 22,
    TYPE_PARAMETER: 25,
  }),
)("javac's %s is the protocol's kind %i", (kind, number) => {
  expect(complete('|', [{ name: 'a', kind }]).items[0].kind).toBe(number);
});

test('the names in scope must be asked for again', () => {
  expect(complete('a|', [OF_SCOPE]).isIncomplete).toBe(true);
});

test('a trigger character lists members, but not the names in scope', () => {
  expect(complete('a.|', [{ name: 'b' }], true).items).toHaveLength(1);
  expect(complete('case 1:|', [{ name: 'b' }, OF_SCOPE], true)).toBe(null);
});

test.each([
  ['for the typed start', 'thr|', [OF_SCOPE], ['throw', 'throws']],
  ['not before anything is typed', '|', [OF_SCOPE], []],
  ['not among members', 'a.thr|', [], []],
])('keywords are offered %s', (_, marked, rows, labels) => {
  expect(labelsOf(marked, rows)).toEqual(labels);
});

test.each([
  ['the typed word itself', 'null|', [{ name: 'nullable' }, OF_SCOPE], ['null', 'nullable']],
  ['a name in scope, before a class to import', 'A|', [{ name: 'A', class: 'p.A' }, { name: 'Ab' }], ['Ab', 'A']],
  [
    'an everyday class',
    'A|',
    [
      { name: 'Ab', class: 'java.awt.Ab' },
      { name: 'Ac', class: 'p.Ac' },
    ],
    ['Ac', 'Ab'],
  ],
  ['a name in the typed case', 'A|', [{ name: 'ab' }, { name: 'Ac', class: 'java.awt.Ac' }], ['Ac', 'ab']],
])('first comes %s', (_, marked, rows, labels) => {
  expect(labelsOf(marked, rows)).toEqual(labels);
});

test.each([
  ['imported if its name is free', 'List a;\nLi|', 'free', 'List'],
  ['imported if it hides a class that is not used', 'Li|', 'hides', 'List'],
  ['imported if the only use is the typed word', 'List|', 'hides', 'List'],
  ['spelled out if it hides a class that is used', 'List a;\nLi|', 'hides', 'p.List'],
  ['spelled out if its name is taken', 'Li|', 'taken', 'p.List'],
  ['spelled out in an import', '\n import Li|', 'free', 'p.List'],
])('a class is %s', (_, marked, naming, newText) => {
  const [{ textEdit, additionalTextEdits }] = complete(marked, [{ name: 'List', class: 'p.List', naming }]).items;
  expect(textEdit.newText).toBe(newText);
  expect(additionalTextEdits?.[0].newText).toBe(newText === 'List' ? 'import p.List;\n' : undefined);
});
