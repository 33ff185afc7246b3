import { expect, test } from 'vitest';
import { readRun } from '../../../../src/commands/command-line/read-run.ts';

const read = (line) => readRun(line.split(' ').filter(Boolean));

test.each([
  ['explain takes a run', 'explain c -g s', 'explain', false, ['c', '-g', 's']],
  ['--json before the run is for explain', 'explain --json s', 'explain', true, ['s']],
  ['--json after the script is for the script', 'explain s --json', 'explain', false, ['s', '--json']],
  ['--help after the script is for the script', 'repl s --help', 'repl', false, ['s', '--help']],
  ['--no-run before the run is for repl', 'repl --no-run s', 'repl', true, ['s']],
  ['repl has no --json', 'repl --json s', 'repl', false, ['--json', 's']],
  ['--watch takes a run', '--watch s a', '--watch', false, ['s', 'a']],
  ['--watch alone is a run without a script', '--watch', '--watch', false, []],
])('%s', (_, line, command, hasFlag, words) => expect(read(line)).toEqual({ command, hasFlag, words }));

test.each(['', 'check s', 'explain', 'explain --json', 'explain --help', 'repl --no-run -h', '--watch --help'])(
  '`%s` is left to yargs',
  (line) => expect(read(line)).toBeUndefined(),
);
