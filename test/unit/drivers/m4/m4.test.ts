import { expect, test } from 'vitest';
import { adaptProfile, nameOf, withPathAsOptions } from '../../../../src/drivers/m4/m4.ts';
import { loadBuiltIn } from '../../../../src/profile/catalog.ts';
import { readAsset } from '../../../../src/system/installation.ts';
import { jobOf } from '../../support/job.ts';

const M4 = loadBuiltIn('m4');
const SHEBANG = '#!/usr/bin/env shebang-run m4\n';
const adapt = (text, options = []) => adaptProfile(M4, jobOf(text, { options }));

test.each([
  ['follows the options', [], '{options} -I {directory} {prelude} {source}', 'keep'],
  ['follows a harmless definition', ['-Da'], '{options} -I {directory} {prelude} {source}', 'keep'],
  ['precedes a redefined builtin', ['-Ddefine'], '{prelude} {options} -I {directory} {source}', { replace: 'dnl' }],
  [
    'precedes a redefined builtin with a prefix',
    ['-P', '-Um4_ifdef'],
    '{prelude} {options} -I {directory} {source}',
    { replace: 'm4_dnl' },
  ],
  ['precedes an undefined dnl', ['-Udnl'], '{prelude} {options} -I {directory} {source}', 'drop'],
  ['precedes a frozen state', ['-Rs'], '{prelude} {options} -I {directory} {source}', { replace: 'dnl' }],
])('the prelude %s', (_, options, command, firstLine) => {
  const { profile } = adapt(SHEBANG, options);
  expect([profile.command.join(' '), profile.firstLine]).toEqual([`m4 -E -E -Q ${command}`, firstLine]);
});

test('a shebang without a newline is dropped', () => expect(adapt(SHEBANG.trim()).profile.firstLine).toBe('drop'));

test.each(['-E', '-EQ', '--fatal-warnings', '--quiet', '--silent'])(
  '%s replaces our options about warnings',
  (option) => {
    expect(adapt('', [option]).profile.command.slice(0, 2)).toEqual(['m4', '{options}']);
  },
);

test.each([
  ['a\n', false, false],
  ['ARG1\n', true, false],
  ['ARG1 defn($1)\n', true, true],
])('the pieces of the prelude for %j', (text, hasArguments, hasDefn) => {
  const { profile, usesArguments } = adapt(text);
  const has = (piece) => profile.prelude.text.includes(piece);
  expect([usesArguments, has('__shebang_run_argument'), has(readAsset('languages/m4/defn.m4'))]).toEqual([
    hasArguments,
    hasArguments,
    hasDefn,
  ]);
});

test('only a shebang line needs the piece that swallows it', () => {
  expect([SHEBANG, 'a\n'].map((text) => adapt(text).profile.prelude.text.endsWith('changecom()dnl\n'))).toEqual([
    true,
    false,
  ]);
});

test('a prelude that comes first is empty without arguments', () =>
  expect(adapt(SHEBANG, ['-Udefine']).profile.prelude.text).toBe(''));

test('under -P, builtins get their prefix', () =>
  expect(adapt('a\n', ['-P']).profile.prelude.text).toMatch(/^m4_define\(.*m4_divnum\)m4_divert/));

test.each([
  ['M4PATH follows the options', ['-Ia'], 'b::c', ['-Ia', '--include=b', '--include=c']],
  ['words after -- stay files', ['-P', '--', '-a', '-', 'b'], undefined, ['-P', './-a', '-', 'b']],
  ['-- may be first', ['--', 'b'], undefined, ['b']],
])('%s', (_, options, M4PATH, expected) => {
  const job = jobOf('', { options, variables: M4PATH ? { M4PATH } : {} });
  expect(withPathAsOptions(job).options.map(({ text }) => text)).toEqual(expected);
});

test("the script's name can form no quote, parameter or placeholder", () => {
  expect(nameOf(M4, jobOf('', { path: '@]$1{a}' }))).toBe('@~^~:]$~^~:1{~^~:a}');
});
