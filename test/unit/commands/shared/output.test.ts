import { expect, test } from 'vitest';
import { columns, counted, sayFailure } from '../../../../src/commands/shared/output.ts';

test('columns are padded to their widest cell', () =>
  expect(
    columns([
      ['a', 'bbb', 'c'],
      ['aa', 'b', 'cc'],
    ]),
  ).toEqual(['a   bbb  c', 'aa  b    cc']));
test('a row with an empty last cell has no spaces at its end', () =>
  expect(
    columns([
      ['a', ''],
      ['aa', 'b'],
    ]),
  ).toEqual(['a', 'aa  b']));

test.each([
  [0, 'entries', '0 entries'],
  [1, 'entries', '1 entry'],
  [2, 'entries', '2 entries'],
])('a count of %d with the plural %s', (count, plural, text) => expect(counted(count, 'entry', plural)).toBe(text));

test('a plural ends in s unless it is given', () => expect(counted(2, 'script')).toBe('2 scripts'));

test("an error that is not a script's failure is thrown again", () =>
  expect(() => sayFailure(new TypeError('a bug'))).toThrow('a bug'));
