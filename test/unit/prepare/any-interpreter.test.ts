import { expect, test } from 'vitest';
import { fillCommand } from '../../../src/launch/fill-command.ts';
import { findInterpreter, prepareForInterpreter } from '../../../src/prepare/any-interpreter.ts';
import { jobOf, probeWith } from '../support/job.ts';
import { thrownBy } from '../support/process-context.ts';
import { catalogWith } from '../support/profile.ts';

test.each([
  ['follows the options', [], ['-a'], ['-a', '/s', 'x'], undefined],
  ['stands in the place of {}', [], ['-f', '{}', '--'], ['-f', '/s', '--', 'x'], undefined],
  ['is only on stdin with --stdin', ['--stdin'], ['-a'], ['-a', 'x'], '/s'],
])('the source %s', async (_, launcherOptions, options, words, stdinFile) => {
  const { command } = await prepareForInterpreter('/awk', launcherOptions, jobOf('code', { path: '/s', options }));
  expect([fillCommand(command, ['x']).words, command.stdinFile]).toEqual([['/awk', ...words], stdinFile]);
});

test.each([
  ['jshel', 'Did you mean jshell?'],
  ['ploy', 'Did you mean poly?'],
  ['no-such-thing', 'Install it, or see `shebang-run list` for the known languages.'],
])('the advice for the missing interpreter %s', (name, advice) => {
  const failure = thrownBy(() => findInterpreter(name, catalogWith(), probeWith({ PATH: '/nowhere' })));
  expect(failure).toMatchObject({ message: `${name}: not found`, advice, status: 127 });
});
