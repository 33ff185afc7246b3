import { expect, test } from 'vitest';
import { readMessages } from '../../../../src/commands/lsp/compiler-output.ts';

const read = (...lines) => readMessages(lines.join('\n'));

test.each([
  [
    "gcc's error",
    'a.c:3:7: error: no',
    { path: 'a.c', line: 3, column: 7, severity: 1, message: 'no', isByCharacter: false },
  ],
  ["gcc's warning", 'a.c:3:7: warning: hm', { severity: 2, message: 'hm' }],
  ["gcc's fatal error", 'a.c:1:10: fatal error: b.h: missing', { severity: 1, message: 'b.h: missing' }],
  [
    "Go's error, which has no label",
    './a.go:4:2: undefined: x',
    { path: './a.go', severity: 1, message: 'undefined: x' },
  ],
  ['an error without a column', '/my dir/a.sml:12: error: no', { path: '/my dir/a.sml', line: 12, column: undefined }],
  ['a coloured error', '\x1b[1ma.c:3:7:\x1b[0m error: no', { path: 'a.c', message: 'no' }],
])('reads %s', (_, line, message) => expect(read(line)).toMatchObject([message]));

test.each([
  ['a note', 'a.c:3:7: note: here'],
  ['a line without a line number', "a.c: In function 'main':"],
  ['an indented place', '  a.c:3: quoted'],
  ["rustc's summary", 'error: aborting due to 1 previous error'],
])('passes over %s', (_, line) => expect(read(line)).toEqual([]));

test("reads rustc's error from two lines, with its underline", () =>
  expect(
    read(
      'error[E0308]: mismatched types',
      ' --> a.rs:2:14',
      '  |',
      '2 | let n: i32 = "ab";',
      '  |        ---   ^^^^ expected',
    ),
  ).toEqual([
    {
      path: 'a.rs',
      line: 2,
      column: 14,
      isByCharacter: true,
      underline: { before: 0, length: 4 },
      severity: 1,
      message: 'mismatched types',
    },
  ]));

test("reads rustc's warning, which has no code", () =>
  expect(read('warning: unused', '  --> a.rs:10:5')).toMatchObject([{ severity: 2, line: 10 }]));

test("takes javac's column from its caret, and its details from the lines below", () =>
  expect(
    read('A.java:2: error: cannot find symbol', '  int a = b;', '          ^', '  symbol: b', '1 error'),
  ).toMatchObject([
    { column: 11, isByCharacter: true, underline: undefined, message: 'cannot find symbol\n  symbol: b' },
  ]));

test("does not take javac's quoted line for a message", () =>
  expect(read('A.java:2: error: no', 'b:1: c', '^')).toHaveLength(1));

test('our own failure includes its advice', () =>
  expect(read('shebang-run: /s:2: unknown option', 'Remove it.')).toMatchObject([
    { path: '/s', line: 2, message: 'unknown option\nRemove it.' },
  ]));

test("gcc's excerpt is no detail, and gives the underline", () =>
  expect(read('a.c:3:7: error: no', '    3 | a + bcd', '      | ~~^~~~~')).toMatchObject([
    { message: 'no', underline: { before: 2, length: 5 } },
  ]));

test.each([
  ['a lone caret', ['  | ^']],
  ['the marks after a blank line', ['', '  | ^~~']],
  ['the marks of a note', ['note: here', '  | ^~~']],
  ['the marks of a help', ['help: try', '  | ^~~']],
  ['the marks of the next message', ['a.c:9:1: note: here', '  | ^~~']],
  ['the marks nine lines below', [...Array(8).fill('  |'), '  | ^~~']],
])('%s is no underline', (_, lines) => expect(read('a.c:3:7: error: no', ...lines)[0].underline).toBeUndefined());

test.each([
  ['a caret with a mark after it', ['  | ^~'], { before: 0, length: 2 }],
  ['a caret with a mark before it', ['  | ~^'], { before: 1, length: 1 }],
  ['the marks eight lines below', [...Array(7).fill('  |'), '  | ^~~'], { before: 0, length: 3 }],
])('%s is an underline', (_, lines, underline) =>
  expect(read('a.c:3:7: error: no', ...lines)[0].underline).toEqual(underline),
);

test('reads messages on neighbouring lines', () =>
  expect(read('a:1: x', 'a:2: y').map(({ line }) => line)).toEqual([1, 2]));
