import { expect, test } from 'vitest';
import { hasCode, readHeadLines, readOptionLines } from '../../../src/script/header.ts';
import { probeWith, scriptOf } from '../support/job.ts';

const SHEBANG = '#!/usr/bin/env shebang-run';
const read = (text, isStartedByKernel = false) =>
  readOptionLines(scriptOf(text, '/d/s'), isStartedByKernel, probeWith({ V: 'v', SCRIPT_DIR: '/other' }));
const wordsOf = (text, isStartedByKernel = false) =>
  read(text, isStartedByKernel).flatMap((line) => line.map((word) => word.text));

test.each([
  ["the script's folder", '// shebang-run: --class-path ${SCRIPT_DIR}/lib/*', ['--class-path', '/d/lib/*']],
  ['a variable', '# shebang-run: ${V}', ['v']],
  ['its own opener at the end', '// shebang-run: --url http://', ['--url', 'http://']],
  ['an ML comment', '(* shebang-run: poly --maxheap 500 *)', ['poly', '--maxheap', '500']],
  ['no space around the words', '(*shebang-run: -x*)  ', ['-x']],
  ['a star before the closer', '/* shebang-run: lib/* */', ['lib/*']],
  ['doubled stars', '/** shebang-run: -x **/', ['-x']],
  ['a block comment that goes on', '/* shebang-run: -x', ['-x']],
  ['an indent, quotes and a remark', '  ;;; shebang-run: "a b" # why', ['a b']],
  ['two runs of punctuation', '# -*- shebang-run: -x', ['-x']],
  ['an HTML comment', '<!-- shebang-run: -x -->', ['-x']],
  ['a Haskell comment', '{- shebang-run: -x -}', ['-x']],
  ['a Lua block comment', '--[[ shebang-run: -x ]]', ['-x']],
  ['a Lisp block comment', '#| shebang-run: -x|#', ['-x']],
  ['a Julia block comment', '#= shebang-run: -x =#', ['-x']],
  ['a PowerShell block comment', '<# shebang-run: -x#>', ['-x']],
  ['a Forth comment in parentheses', '( shebang-run: -x )', ['-x']],
  ['a Pascal comment', '{ shebang-run: -x }', ['-x']],
  ['a Smalltalk comment', '" shebang-run: -x "', ['-x']],
  ["Forth's backslash", '\\ shebang-run: -x', ['-x']],
  ["m4's dnl", 'dnl shebang-run: -x', ['-x']],
])('a header line may have %s', (_, line, words) => {
  expect(wordsOf(`${SHEBANG}\n${line}\ncode`)).toEqual(words);
});

test.each([
  ['prose before the marker', '// about shebang-run: -x'],
  ['code before the marker', 'print("shebang-run: -x")'],
  ['no colon', '// shebang-run -x'],
  ['an empty line above it', '\n// shebang-run: -x'],
])('a line with %s is no header line', (_, line) => {
  expect(wordsOf(`${SHEBANG}\n${line}\ncode`)).toEqual([]);
});

test('each word has the number of its line', () => {
  expect(read(`${SHEBANG} c\n// shebang-run: -g`)).toEqual([[{ text: 'c', line: 1 }], [{ text: '-g', line: 2 }]]);
});

test('a header may start the file, and lines may end in CR alone', () => {
  expect(wordsOf('// shebang-run: c -lm\n// shebang-run: -g')).toEqual(['c', '-lm', '-g']);
  expect(wordsOf('#!/opt/shebang-run/bin/shebang-run c\r// shebang-run: -g\rcode')).toEqual(['c', '-g']);
});

test('a line 1 without our name has words for us only if the kernel started us by it', () => {
  expect([false, true].map((isByKernel) => wordsOf('#!/bin/renamed c -g', isByKernel))).toEqual([[], ['c', '-g']]);
});

test('the comment form gives its language, but not its options', () => {
  expect(wordsOf('///usr/bin/env shebang-run c -a "$0"\n// shebang-run: -b')).toEqual(['c', '-b']);
});

test("an error's column counts characters from 1", () => {
  expect(() => read(`${SHEBANG}\n# shebang-run: 😀 'a`)).toThrow("/d/s:2:18: unclosed ' quote");
});

test('line 1 and the header may have 64 KiB together, and not a byte more', () => {
  const headOf = (length) => scriptOf(`${`${SHEBANG}\n# shebang-run: `.padEnd(length, 'x')}\ncode`);
  expect(readHeadLines(headOf(65_536))).toHaveLength(2);
  expect(() => readHeadLines(headOf(65_537))).toThrow('longer than 64 KiB');
});

test('a first line of code may have any length', () => {
  expect(wordsOf('x'.repeat(70_000))).toEqual([]);
});

test('a script has no code if it has only line 1, header lines and blanks', () => {
  const head = `${SHEBANG}\n// shebang-run: -g\n \n`;
  expect([head, `${head}x`].map((text) => hasCode(scriptOf(text)))).toEqual([false, true]);
});
