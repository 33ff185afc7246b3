import { expect, test } from 'vitest';
import { decode } from '../../../src/invocation/decode.ts';
import { readOptionLines } from '../../../src/script/header.ts';
import { Probe } from '../../../src/system/probe.ts';

function wordsOf(text) {
  const script = { ...decode(Buffer.from(text)), name: 's', path: '/d/s', directory: '/d' };
  return readOptionLines(script, false, new Probe({ variables: {} }))
    .flat()
    .map((word) => word.text);
}

test.each([
  ['// shebang-run: --class-path ${SCRIPT_DIR}/lib/*', ['--class-path', '/d/lib/*']],
  ['// shebang-run: --url http://', ['--url', 'http://']],
  ['(* shebang-run: poly --maxheap 500 *)', ['poly', '--maxheap', '500']],
  ['(*shebang-run: -x*)  ', ['-x']],
  ['/* shebang-run: lib/* */', ['lib/*']],
  ['/** shebang-run: -x **/', ['-x']],
  ['  ;;; shebang-run: "a b" # why', ['a b']],
  ['<!-- shebang-run: -x -->', ['-x']],
  ['\\ shebang-run: -x', ['-x']],
  ['dnl shebang-run: -x', ['-x']],
  ['// about shebang-run: -x', []],
  ['print("shebang-run: -x")', []],
])('%s', (line, words) => {
  expect(wordsOf(`#!/usr/bin/env shebang-run\n${line}\ncode`)).toEqual(words);
});

test('a header may start the file, and lines may end in CR alone', () => {
  expect(wordsOf('// shebang-run: c -lm\n// shebang-run: -g')).toEqual(['c', '-lm', '-g']);
  expect(wordsOf('#!/opt/shebang-run/bin/shebang-run c\r// shebang-run: -g\rcode')).toEqual(['c', '-g']);
});
