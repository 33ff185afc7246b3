import { expect, test } from 'vitest';
import { toDiagnostic } from '../../../../src/commands/lsp/diagnostics.ts';
import { marked } from '../../support/ranges.ts';

const diagnose = (text, fields) =>
  toDiagnostic({ path: '/d/s', line: 1, severity: 1, message: 'no', ...fields }, { path: '/d/s', text });

test.each([
  ['a name', { column: 3 }, 'a «b_$é1» c'],
  ['a member', { column: 2 }, 'a«.len»()'],
  ['a string', { column: 3 }, 'a «"b\\" c"» d'],
  ['a character', { column: 3 }, "a «'b'» c"],
  ['an escaped quote', { column: 3 }, "a «'\\''» c"],
  ['an escaped character', { column: 3 }, "a «'\\n'» c"],
  ['a raw string', { column: 3 }, 'a «`b c`» d'],
  ['a number', { column: 3 }, 'a «1.5f».'],
  ['one character of an operator', { column: 3 }, 'a «+»+ c'],
  ['the underlined text', { column: 5, underline: { before: 2, length: 3 } }, 'x «a + b»;'],
  ['wide characters by their cells', { column: 1, underline: { before: 0, length: 6 } }, '«"日😀"»;'],
  ['the line without its indentation, if there is no column', {}, '  «a b»'],
  ['the whole line, if the column is beyond it', { column: 4 }, '«a b»'],
  ['the whole line, if a column in bytes follows non-ASCII text', { column: 4 }, '«é a b»'],
  ['the whole line, if a column in cells follows a tab', { column: 2 }, '\t«a b»'],
  ['a name after non-ASCII text, if the column counts characters', { column: 3, isByCharacter: true }, '😀 «a» b'],
])('a diagnostic covers %s', (_, fields, expected) => {
  const text = expected.replace(/[«»]/g, '');
  expect(marked(text, diagnose(text, fields).range)).toBe(expected);
});

test.each([
  ['lines may end in CRLF or CR', 3, 2],
  ['a line beyond the text is the last line', 9, 3],
  ['line 0 is the first line', 0, 0],
])('%s', (_, line, index) => expect(diagnose('a\r\nb\rc\nd', { line }).range.start.line).toBe(index));

test.each([
  ['a path relative to a folder above', './d/s', 'no'],
  ['a path relative to a folder beside', '../../d/s', 'no'],
  ['a relative path to another file', 'e/s', 'e/s:1: no'],
  ['an absolute path with the same end', '/s', '/s:1: no'],
])('the message of %s', (_, path, message) => expect(diagnose('', { path }).message).toBe(message));

test.each([
  ['a header is shown on its #include', '/d/a.h', 1],
  ['a Rust module is shown on its mod', '/d/util.rs', 2],
  ['a Java source is shown on its class', '/d/Lib.java', 3],
  ['an unnamed file is shown on line 1', '/d/other.h', 0],
])('an error in %s', (_, path, line) =>
  expect(diagnose('#!\n#include "a.h"\nmod util;\nLib.f();', { path, line: 9 }).range.start.line).toBe(line),
);

test('a diagnostic keeps its severity and code', () =>
  expect(diagnose('', { severity: 2, code: 'hash' })).toMatchObject({
    severity: 2,
    code: 'hash',
    source: 'shebang-run',
  }));
