import { describe, expect, test } from 'vitest';
import { chooseLanguage, inferLanguage } from '../../../src/planner/choose.ts';
import { readOptionLines } from '../../../src/script/header.ts';
import { mergeRunOptions } from '../../../src/script/run-options.ts';
import { probeWith, scriptOf } from '../support/job.ts';
import { thrownBy } from '../support/process-context.ts';
import { catalogWith } from '../support/profile.ts';

const CAT = 'command = ["cat", "{source}"]\n';

function choose(text, { path = '/s', typed = [], profiles = undefined } = {}) {
  const script = scriptOf(text, path);
  const runOptions = mergeRunOptions(readOptionLines(script, false, probeWith()), typed);
  const { name, profile, options } = chooseLanguage(script, runOptions, catalogWith(profiles));
  return { name, hasProfile: profile !== undefined, options: options.map((word) => word.text) };
}

test.each([
  [
    'a named language wins over the extension',
    '#!/bin/shebang-run lua',
    { path: '/s.c' },
    { name: 'lua', hasProfile: true },
  ],
  ['an unknown interpreter has no profile', '#!/bin/shebang-run awk --', {}, { hasProfile: false, options: ['--'] }],
  ['a launcher option turns the profile off', '#!/bin/shebang-run --stdin lua', {}, { hasProfile: false }],
  ['{} turns the profile off', '#!/bin/shebang-run lua {}', {}, { hasProfile: false }],
  [
    '-- is dropped only at the end of a line',
    '#!/bin/shebang-run m4 -- a --\ndnl shebang-run: -b',
    {},
    { options: ['--', 'a', '-b'] },
  ],
  [
    "another tool's options come first",
    '#!/bin/kotlin -a\n// shebang-run: -b',
    {},
    { name: 'kotlin', options: ['-a', '-b'] },
  ],
  ["another tool's options are not for another language", '#!/bin/kotlin -a', { typed: ['lua'] }, { options: [] }],
  [
    "another tool's options are not for a user's profile",
    '#!/bin/kotlin -a',
    { profiles: { kotlin: CAT } },
    { options: [] },
  ],
  [
    "an option's value may be a language's name",
    '#!/bin/shebang-run c -l\n// shebang-run: m4',
    {},
    { options: ['-l', 'm4'] },
  ],
  [
    "a language's name may stand later in a header line",
    '#!/bin/shebang-run c\n// shebang-run: -x go',
    {},
    { options: ['-x', 'go'] },
  ],
  ["a language's name may be an option on line 1", '#!/bin/shebang-run c go', {}, { options: ['go'] }],
])('%s', (_, text, settings, expected) => {
  expect(choose(text, settings)).toMatchObject(expected);
});

test.each([
  ['an option without its value', '#!/bin/shebang-run c -g -I', '/s:1: option -I needs a value'],
  [
    'a second language',
    '#!/bin/shebang-run c\n// shebang-run: c++',
    '/s:2: this line names c++, but the script is in c',
  ],
])('%s is refused', (_, text, problem) => {
  expect(() => choose(text)).toThrow(problem);
});

describe('a script that names no language', () => {
  test.each([
    ['has that of its extension', '', '/s.c', 'c', 'extension'],
    ["has that of another tool's line", '#!/bin/gorun', '/s', 'go', 'line 1'],
    ["has the tool's if the extension differs", '#!/bin/gorun', '/s.c', 'go', 'line 1'],
    ["has the extension's if the tool agrees", '#!/bin/gorun', '/s.go', 'go', 'extension'],
    ["has the extension's under JBang", '#!/bin/jbang', '/s.kt', 'kotlin', 'extension'],
  ])('%s', (_, text, path, name, from) => {
    expect(inferLanguage(scriptOf(text, path), catalogWith())).toEqual({ name, from });
  });

  test("has that of a user's profile for its extension, whatever line 1 says", () => {
    const catalog = catalogWith({ mine: `${CAT}extensions = [".m"]` });
    expect(inferLanguage(scriptOf('#!/bin/gorun', '/s.m'), catalog).name).toBe('mine');
  });

  test("goes by a link's extension, and else by its target's", () => {
    const through = (name) => inferLanguage({ ...scriptOf('', '/s.c'), name }, catalogWith()).name;
    expect([through('link.go'), through('link')]).toEqual(['go', 'c']);
  });

  test.each([
    ['line 1', false, undefined, /^Name it on line 1/],
    ['the command line, for a stream', true, undefined, /^Name it first: shebang-run LANGUAGE \/s/],
    ['a broken profile', false, { broken: 'a' }, /^If it is this one, fix .*broken\.toml/],
  ])('otherwise fails with advice on %s', (_, isStream, profiles, advice) => {
    const script = { ...scriptOf('', '/s'), isStream };
    expect(thrownBy(() => inferLanguage(script, catalogWith(profiles))).advice).toMatch(advice);
  });
});
