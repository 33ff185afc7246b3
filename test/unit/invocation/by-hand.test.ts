import { expect, test } from 'vitest';
import { findScriptByHand } from '../../../src/invocation/by-hand.ts';
import { executableWith, probeOfWords } from '../support/process-context.ts';

const SYNTAX = { valueOptions: ['-I', '+x'], operandExtensions: ['.db'] };
const KNOWN = {
  syntaxOf: (name) => (name === 'lang' ? SYNTAX : undefined),
  isKnownExtension: (extension) => extension === '.known',
};

/** FILE stands for a file that exists. Returns the command line with brackets around the script. */
function marked(line, name = 'shebang-run') {
  const words = [name, ...line.split(' ').filter(Boolean)];
  const real = words.map((word) => (word === 'FILE' ? import.meta.filename : word));
  const index = findScriptByHand(probeOfWords(real, { variables: { PATH: '/nowhere' } }), KNOWN);
  return words.with(index, `[${words[index]}]`).slice(1).join(' ');
}

test.each([
  ['an only word', '[tool]'],
  ['a first word with a known extension', '[a.known] FILE'],
  ['a first word that is a plain file', '[FILE] FILE'],
  ['a first word that is a missing path', '[./missing] FILE'],
  ['a first word that is a stream', '[/dev/stdin] FILE'],
  ['a dash', '[-] FILE'],
  ['the word after a leading --', '-- [-x] FILE'],
  ['the word after launcher options and a language', '--stdin --drop-line lang [s] a'],
  ['the word after a missing program in a bin folder', '/nowhere/bin/foo [FILE]'],
  ['the word after a missing program in an sbin folder', '/nowhere/sbin/foo [FILE]'],
  ["the word after a language's options", 'lang -a --b {} [s] FILE'],
  ["the word after an option's value", 'lang -I FILE [s]'],
  ['the word after the value of an option without a dash', 'lang +x value [s]'],
  ['the word after an operand', 'lang my.db [s]'],
  ["the word after a language's --", 'lang -a -- [-s] a'],
  ["the word after a -- that is an option's value", 'lang -I -- -a [s]'],
  ['a dash after a language', 'lang [-] FILE'],
  ['the first file after an unknown interpreter', 'deno run -x {} [FILE] FILE'],
  ["the word after an unknown interpreter's --", 'foo -- [s] FILE'],
  ["a missing file's name after an unknown interpreter", 'deno run [missing.ts] FILE'],
  ["a missing file's path after an unknown interpreter", 'deno run [missing/s] FILE'],
  ["a file after an unknown option's dotted value", 'foo -v 1.2 [FILE]'],
  ['a dash directly after an unknown interpreter', 'foo [-] FILE'],
  ["a file after an unknown option's dash", 'sh -e - [FILE]'],
  ["an unknown option's dash if no file follows", 'sh run -e [-] a'],
  ["an unknown option's dash if a missing file follows", 'sh -e [-] a b.txt'],
  ['the first plain word if nothing looks like a file', 'foo -x [a] b'],
])('the script is %s', (_, expected) => {
  expect(marked(expected.replace(/[[\]]/g, ''))).toBe(expected);
});

test("a PATH entry's name gives the language", () => {
  expect(marked('-I dir lang', 'shebang-run lang')).toBe('-I dir [lang]');
});

test.each([
  ['a program is the interpreter', '#!/bin/sh\n', 2],
  ['a script of ours is the script', '#!/usr/bin/env shebang-run lang\n', 1],
  ['a script for another tool is the script', '#!/usr/bin/env gorun\n', 1],
])('an executable first word that is %s', (_, text, index) => {
  expect(findScriptByHand(probeOfWords(['shebang-run', executableWith(text), import.meta.filename]), KNOWN)).toBe(
    index,
  );
});

test.each(['', '--stdin', '--', 'lang', 'lang -I dir', 'lang --', 'foo -x'])('"%s" has no script', (line) => {
  expect(() => marked(line)).toThrow('no script given');
});

test('an option before the language must be one of ours', () => {
  expect(() => marked('--nope lang s')).toThrow('unknown option --nope');
});
