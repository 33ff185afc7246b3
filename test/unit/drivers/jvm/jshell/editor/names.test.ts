import { describe, expect, test } from 'vitest';
import { namesOf } from '../../../../support/analyzer.ts';

const USE = { symbol: '#a' };
const TOP = { symbol: '#a', kind: 'FIELD', level: 'top' };
const linesOf = (occurrences) => occurrences.map(({ range }) => range.start.line);

test('a name is found up to its end, and only in the script itself', () => {
  const names = namesOf('ab  c', [USE, { at: '0 4 0 5 /other' }]);
  expect([2, 3, 4].map((character) => names.at({ line: 0, character })?.name)).toEqual(['ab', undefined, undefined]);
});

test('the errors of all parts of a script are added up', () => {
  expect(namesOf('', [], { 'error-count': '2' }, { 'error-count': '3' }).errorCount).toBe(5);
});

test.each([
  ['the latest declaration above', [TOP, TOP, USE, TOP], 2, 1],
  ['the first declaration below, if none is above', [USE, TOP, TOP], 0, 1],
  ['a declaration itself', [TOP, TOP], 1, 1],
  ["a member's first declaration", [{ ...USE, level: 'member' }, { ...USE, level: 'member' }, USE], 2, 0],
  ['a class, and not its constructor', [TOP, { ...USE, kind: 'CONSTRUCTOR', level: 'member' }, USE], 2, 0],
  ['nothing for a name of a library', [{ ...TOP, symbol: '#b' }, USE], 1, undefined],
])('the definition is %s', (_, meanings, lineOfUse, line) => {
  const names = namesOf('a\na\na\na', meanings);
  expect(names.definitionOf(names.all[lineOfUse])?.range.start.line).toBe(line);
});

describe('methods that override each other', () => {
  const meanings = [{ symbol: 'I#f()' }, { symbol: 'A#f()' }, { symbol: 'B#f()' }, { symbol: 'C#f()' }, {}];
  const names = namesOf('f\nf\nf\nf\nf', meanings, { overrides: 'A#f()\nI#f()' }, { overrides: 'B#f()\nI#f()' });

  test('are one family, even by way of a third', () => {
    expect([...names.familyOf('A#f()')]).toEqual(['A#f()', 'I#f()', 'B#f()']);
  });

  test('refer to each other only directly', () => {
    expect(linesOf(names.referencesTo(names.all[1]))).toEqual([0, 1]);
  });

  test('do not include a name whose meaning is unknown', () => {
    expect(names.referencesTo(names.all[4])).toEqual([]);
  });
});

describe('the symbols of a script', () => {
  const declared = (kind, level, extent) => ({ kind, level, extent: `${extent} /s` });
  const treeOf = ({ name, children }) => (children.length > 0 ? [name, children.map(treeOf)] : name);

  test('nest as their extents do', () => {
    const names = namesOf('A\nB\nc\nd\ne', [
      declared('CLASS', 'top', '0 0 3 9'),
      declared('CLASS', 'member', '1 0 2 9'),
      declared('FIELD', 'member', '2 0 2 5'),
      declared('METHOD', 'member', '3 0 3 5'),
      declared('METHOD', 'top', '4 0 4 5'),
    ]);
    expect(names.symbols().map(treeOf)).toEqual([['A', [['B', ['c']], 'd']], 'e']);
  });

  test('have the variables of one declaration side by side', () => {
    const field = declared('FIELD', 'member', '1 0 1 5');
    expect(
      namesOf('A\nb, c', [declared('CLASS', 'top', '0 0 2 0'), field, field])
        .symbols()
        .map(treeOf),
    ).toEqual([['A', ['b', 'c']]]);
  });

  test('leave out uses, locals, type parameters and other files', () => {
    const meanings = [
      { kind: 'FIELD' },
      { kind: 'CLASS', level: 'local' },
      { kind: 'TYPE_PARAMETER', level: 'member' },
      { ...TOP, at: '0 0 0 1 /other' },
    ];
    expect(namesOf('a b c d', meanings).symbols()).toEqual([]);
  });

  test('have an extent that holds the name', () => {
    const [{ range, selectionRange }] = namesOf('a', [declared('FIELD', 'top', '5 0 6 0')]).symbols();
    expect(range).toEqual(selectionRange);
  });

  test.each([
    ...Object.entries({
      CLASS: 5,
      METHOD: 12,
      FIELD: 13,
      ENUM: 10,
      INTERFACE: 11,
      ANNOTATION_TYPE: 11,
      RECORD: 23,
    }).map((pair) => ['top', ...pair]),
    ...Object.entries({ METHOD: 6, FIELD: 8, CONSTRUCTOR: 9, ENUM_CONSTANT: 22 }).map((pair) => ['member', ...pair]),
  ])("show a %s %s as the protocol's kind %i", (level, kind, number) => {
    expect(namesOf('a', [{ kind, level }]).symbols()[0].kind).toBe(number);
  });
});
