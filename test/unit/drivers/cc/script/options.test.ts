import { expect, test } from 'vitest';
import { languageOf, runPathsOf, takePackages } from '../../../../../src/drivers/cc/script/options.ts';
import { loadBuiltIn } from '../../../../../src/profile/catalog.ts';
import { jobOf, scriptOf } from '../../../support/job.ts';

const textsOf = (words) => words.map(({ text }) => text);

test.each(['c', 'c++'])('the language of the profile %s', (name) => expect(languageOf(loadBuiltIn(name))).toBe(name));

test('--pkg takes a value in either form, and other options keep their order', () => {
  const { packages, others } = takePackages(
    jobOf('', { options: ['-O1', '--pkg', 'a', '--pkgs', '--pkg=b >= 1', '-lm'] }),
  );
  expect([packages, textsOf(others)]).toEqual([
    [
      { text: 'a', line: 2 },
      { text: 'b >= 1', line: 2 },
    ],
    ['-O1', '--pkgs', '-lm'],
  ]);
});

test.each([[['--pkg']], [['--pkg=']], [['--pkg', '-lm']], [['--pkg', ' a']]])('%j names no package', (options) => {
  expect(() => takePackages(jobOf('', { options }))).toThrow('tool:2: option --pkg needs the name of a package');
});

test.each([
  ['tcc -run -Llib -L /b', '-Xlinker -rpath -Xlinker /scripts/lib -Xlinker -rpath -Xlinker /b'],
  ['tcc -run -lz', ''],
  ['shebang-run c -Llib', ''],
])('the run paths under %s', (command, expected) => {
  expect(textsOf(runPathsOf(scriptOf(`#!/usr/bin/env -S ${command}`))).join(' ')).toBe(expected);
});
