import { dirname } from 'node:path';
import { expect, test } from 'vitest';
import { findTool, installAdvice } from '../../../src/prepare/find-tool.ts';
import { probeWith } from '../support/job.ts';
import { executableWith, thrownBy } from '../support/process-context.ts';
import { profileOf } from '../support/profile.ts';

const PROFILE = profileOf('command = ["cc", "{source}"]\nalso-named = ["gcc"]\nprogram-variable = "CC"');

test.each([
  ['is found under its other name', undefined, []],
  ['ignores a blank variable', ' ', []],
  ['may be named with words in its variable', 'gcc -m32 "a b"', ['-m32', 'a b']],
])('a tool %s', (_, CC, words) => {
  const program = executableWith('', 'gcc');
  expect(findTool(PROFILE, probeWith({ PATH: dirname(program), ...(CC && { CC }) }))).toEqual({ program, words });
});

test('a path with a space in the variable is not split', () => {
  const program = executableWith('', 'my cc');
  expect(findTool(PROFILE, probeWith({ CC: program }))).toEqual({ program, words: [] });
});

test.each([
  ['its first name', {}, 'cc: not found'],
  ['the variable', { CC: 'tcc -b' }, 'tcc: not found (CC names it)'],
])('a missing tool is reported with %s', (_, variables, message) => {
  expect(thrownBy(() => findTool(PROFILE, probeWith({ PATH: '/nowhere', ...variables })))).toMatchObject({
    message,
    status: 127,
  });
});

test.each([
  ['no package', {}, 'Install it, or add its folder to PATH.'],
  ['only a sentence', { otherwise: 'Build it.' }, 'Build it.'],
  ['packages', { apt: 'a', brew: 'b' }, 'Install it: sudo apt install a, or brew install b'],
  ['a package and a sentence', { dnf: 'a', otherwise: 'Build it.' }, 'Install it: sudo dnf install a. Build it.'],
])('the advice for %s', (_, install, advice) => {
  expect(installAdvice(install)).toBe(advice);
});
