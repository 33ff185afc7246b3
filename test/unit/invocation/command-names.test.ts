import { expect, test } from 'vitest';
import { hidesCommand, isCommandName } from '../../../src/invocation/command-names.ts';
import { probeOfWords } from '../support/process-context.ts';

test('help and the subcommands are command names', () => {
  expect(['help', 'check', 'repl', 'lua', undefined].map(isCommandName)).toEqual([true, true, true, false, false]);
});

test.each([
  ['it is typed as the first word', {}, {}, true],
  ['its name is no command', { scriptName: 'tool' }, {}, false],
  ['it follows a language', { scriptIndex: 2 }, {}, false],
  ['a PATH entry gives the language', {}, { name: 'shebang-run c' }, false],
  ['its line 1 fits, but no shell would pass a bare name', { evidence: 'line 1' }, {}, true],
  ['the kernel executed it', { evidence: 'line 1' }, { executed: 'lock' }, false],
  ['an empty entry of PATH found it', { evidence: 'line 1' }, { variables: { PATH: ':/bin' } }, false],
])('whether a script hides a command when %s', (_, invocation, { name = 'shebang-run', ...settings }, expected) => {
  const probe = probeOfWords([name, 'lock'], settings);
  expect(hidesCommand({ scriptIndex: 1, scriptName: 'lock', ...invocation }, probe)).toBe(expected);
});
