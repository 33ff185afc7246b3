import { expect, test } from 'vitest';
import { findDroppedOptions } from '../../../src/planner/dropped-options.ts';
import { unsavedScript } from '../../../src/script/read-script.ts';
import { jobOf, probeWith } from '../support/job.ts';
import { catalogWith } from '../support/profile.ts';

const catalog = catalogWith();

function warningFor(text, { name = 'lua', options = [] } = {}) {
  const job = { ...jobOf(text, { options }), script: unsavedScript('/s', text, probeWith()) };
  return findDroppedOptions({ name, profile: catalog.find(name) }, [], job)[0]?.problem;
}

test.each([
  ['a variable and an option', '#!/usr/bin/env -S A=1 luajit -joff', 'luajit', 'A=1 -joff'],
  ["an option of the language's own program", '#!/usr/bin/lua -W', 'lua', '-W'],
  ['an option of env', '#!/usr/bin/env -S -i runner', 'runner', '-i'],
  ["our command's option, for another program", '#!/usr/bin/runner -e', 'runner', '-e'],
  ['-f before another option', '#!/usr/bin/runner -f --', 'runner', '-f --'],
  ['a word after the script', '//usr/bin/env g++ "$0" a', 'g++', 'a'],
])('warns of %s', (_, line, program, words) => {
  expect(warningFor(line)).toBe(`this line is for ${program}, and its options are ignored: ${words}`);
});

test('warns of the lines for Nix, even inside a comment', () => {
  expect(warningFor('#!/usr/bin/env nix-shell\n--[[\n#!nix-shell -i lua\n]]')).toBe(
    'this line is for Nix, whose options and packages are ignored',
  );
});

test.each([
  ['a line without options', '#!/usr/bin/env luajit'],
  ['our own line', '#!/usr/bin/env -S shebang-run lua -W'],
  ['lines for Nix that start us', '#!/usr/bin/env nix-shell\n#!nix-shell -i shebang-run'],
  ['a known tool', '#!/usr/bin/tcc -run'],
  ['an option that the run has too', '#!/usr/bin/lua -W', { options: ['-W'] }],
  ["our command's option, for the same program", '#!/usr/bin/lua5.4 -e'],
  ['words that announce the script', '#!/usr/bin/runner - -- -script --script -f'],
  ["Guile's own options", '#!/usr/bin/guile -e main -s', { name: 'guile' }],
  ['a plain comment with $0', '// usage: $0 FILE'],
])('does not warn of %s', (_, line, settings = undefined) => {
  expect(warningFor(line, settings)).toBeUndefined();
});

test('does not warn of a line that gave us options under another name', () => {
  const job = { ...jobOf('#!/bin/renamed lua ${FLAGS}'), options: [{ text: '-W', line: 1 }] };
  expect(findDroppedOptions({ name: 'lua' }, [], job)).toEqual([]);
});
