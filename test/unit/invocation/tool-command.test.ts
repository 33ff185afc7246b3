import { expect, test } from 'vitest';
import { commandsOf } from '../../../src/invocation/tool-command.ts';

test.each([
  ['a path and its options', '#!/bin/tool -a "b c"', { program: '/bin/tool', words: ['-a', 'b c'] }],
  ['env with -S', '#!/usr/bin/env -S tool -a', { words: ['-a'] }],
  ['env with a joined -S', '#!/usr/bin/env -Stool', {}],
  ['env with --split-string=', '#!/usr/bin/env --split-string=tool', {}],
  ["env's harmless -v and --", '#!/usr/bin/env -vS -- tool', {}],
  ["env's -i, joined to -S", '#!/usr/bin/env -iS tool', { unsupported: ['-i'] }],
  ["env's -u and -C", '#!/usr/bin/env -S -u A -C d tool', { unsupported: ['-u A', '-C d'] }],
  ["env's long options", '#!/usr/bin/env -S --unset A --chdir d tool', { unsupported: ['--unset A', '--chdir d'] }],
  ['variables', '#!/usr/bin/env -S A=1 B= tool C=3', { variables: { A: '1', B: '' }, words: ['C=3'] }],
  ['a variable that needs expansion', '#!/usr/bin/env -S A=${B} tool', { unsupported: ['A=${B}'] }],
  ['an unclosed quote, by splitting at blanks', "#!tool 'a b", { words: ["'a", 'b'] }],
  ['a comment with words after the script', '//bin/env tool -a "$0" b "$@" $1 $*', { words: ['-a'], after: ['b'] }],
  ['a block comment', '/*bin/env tool "$0"; exit #*/ ', {}],
  ['BASH_SOURCE for the script', '//bin/env tool "${BASH_SOURCE[0]}"', {}],
  ['exec after another command', '//bin/true && exec tool $0', {}],
  ['redirections', '//bin/env tool 2>/dev/null $0 >> log 2>&1', {}],
  ["a shell's comment", '//bin/env tool $0 # a', {}],
  ['an operator in quotes', `//bin/env tool 'a;b' "c|d" $0`, { words: ['a;b', 'c|d'] }],
  ['an exported variable', '//bin/true; export A=1 B; tool $0', { variables: { A: '1' } }],
  ['cd and unset', '//bin/true; cd /; unset A; tool $0; cd b', { unsupported: ['cd /', 'unset A'] }],
  ['$0 in an option and a setting', '//bin/env tool -n$0 N=$0 $0', { words: ['-n$0', 'N=$0'] }],
  ['a neighbour before the script', '//bin/env tool ${0%/*}/a.go $0', { words: ['${0%/*}/a.go'] }],
  ["the script's folder in its place", '//bin/env tool ${0%/*}', { unsupported: ['${0%/*}'] }],
])('reads %s', (_, line, expected) => {
  const plain = { program: 'tool', words: [], after: [], variables: {}, unsupported: [] };
  expect(commandsOf(line)).toEqual([{ ...plain, ...expected }]);
});

test.each([
  ['a Rust attribute', '#![allow(unused)]'],
  ['a comment without $0', '//bin/env tool "$@"'],
  ['a block comment that goes on', '/*bin/env tool "$0"'],
  ['a line that is no comment', 'tool "$0"'],
])('%s has no command', (_, line) => {
  expect(commandsOf(line)).toEqual([]);
});
