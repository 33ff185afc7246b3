import { expect, test } from 'vitest';
import { contains, diagnosticOf, offsetOf, positionOf } from '../../../../src/drivers/tooling/edited-text.ts';
import { marked, range } from '../../support/ranges.ts';

test.each([
  ['the start', 0, 0, 0],
  ['the end of a line', 0, 2, 2],
  ['the start of a line', 1, 0, 3],
  ['the inside of a line', 1, 1, 4],
])('the offset and position of %s agree', (_, line, character, offset) =>
  expect([offsetOf('ab\ncd', { line, character }), positionOf('ab\ncd', offset)]).toEqual([
    offset,
    { line, character },
  ]),
);

test('a character beyond its line is the end of that line', () =>
  expect(offsetOf('ab\ncd', { line: 0, character: 9 })).toBe(2));
test('a line beyond the text is the end of the text', () =>
  expect(offsetOf('ab\ncd', { line: 2, character: 0 })).toBe(5));

test.each([
  ['contains its start', 1, 4, true],
  ['contains its end', 3, 2, true],
  ['contains all of a middle line', 2, 9, true],
  ['does not contain the character before it', 1, 3, false],
  ['does not contain the character after it', 3, 3, false],
  ['does not contain an earlier line', 0, 9, false],
  ['does not contain a later line', 4, 0, false],
])('a range %s', (_, line, character, expected) =>
  expect(contains(range(1, 4, 3, 2), { line, character })).toBe(expected),
);

const diagnose = (text, fields) =>
  diagnosticOf({ path: '/s', isError: true, message: 'no', ...fields }, { path: '/s', text });

test.each([
  ['a range with text stays', 1, 4, 'a«b c»d'],
  ['an empty range takes the name that starts there', 2, 2, 'a «é_1$» b'],
  ['an empty range takes the rest of an open string', 2, 2, 'a «"b c»'],
  ['an empty range takes one symbol', 2, 2, 'a «+»+'],
  ['a range of spaces takes the name before it', 5, 6, 'a «bc»  '],
  ['an empty range at the end takes the symbol before it', 3, 3, 'a(«)»'],
])('%s', (_, start, end, expected) => {
  const text = expected.replace(/[«»]/g, '');
  expect(marked(text, diagnose(text, { range: range(0, start, 0, end) }).range)).toBe(expected);
});

test('an error has severity 1, and a warning 2', () =>
  expect([true, false].map((isError) => diagnose('a', { isError, range: range(0, 0, 0, 1) }).severity)).toEqual([
    1, 2,
  ]));

test.each([
  ['in quotes', 'library\nuse "lib"', range(1, 0, 1, 9)],
  ['after a slash, with its extension', 'my_lib\nopen a/lib.x', range(1, 0, 1, 12)],
  ['after a space, at the end of the text', 'a library\n/open lib', range(1, 0, 1, 9)],
  ['nowhere', 'one\ntwo', range(0, 0, 0, 3)],
])('the line of a problem in a file that is named %s', (_, text, expected) =>
  expect(diagnose(text, { path: '/d/lib.x', range: range(4, 0, 4, 1) })).toMatchObject({
    range: expected,
    message: '/d/lib.x:5: no',
  }),
);
