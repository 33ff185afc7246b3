import { describe, expect, test } from 'vitest';
import { needLinux } from '../support/linux.ts';
import { SAVED_AS, sandboxFor } from '../support/sandbox.ts';
import { containing, scriptTestsFor } from './check.ts';
import { testExtending } from './extending.ts';

const RELEASED = 'swipl -q -f none --no-signals {options} -s {prelude} -t halt -- {source}';
const FLOOD = ':- initialization(main, main).\nmain :- repeat, writeln(y), fail.';

testExtending('swipl', RELEASED.split(' '));

test.for(['s', 's.pl'])('gives %s only its arguments in the flag argv', async (name, context) => {
  const box = sandboxFor(context, 'native', 'swipl');
  const script = box.script(name, 'swipl', ':- current_prolog_flag(argv, Words), writeq(Words).');
  expect(await box.output([script, '--', 'b.pl', '-l'])).toBe("[--,'b.pl','-l']");
});

test('a script in a linked folder can tell that it is the one that was started', async (context) => {
  const box = sandboxFor(context, 'native', 'swipl');
  const script = box.script(
    's',
    'swipl',
    ':- prolog_load_context(source, S), current_prolog_flag(associated_file, S), write(S).',
  );
  expect(await box.output([script])).toBe(script);
});

test('runs the script, not the library of the same name beside it', async (context) => {
  const box = sandboxFor(context, 'native', 'swipl');
  box.write('tool.pl', 'word(near).');
  const script = box.script('tool', 'swipl', ":- consult('tool.pl').\n:- word(Word), write(Word).");
  expect(await box.output([script])).toBe('near');
});

test('names the script and finds its neighbours when it reads a copy', async (context) => {
  const box = sandboxFor(context, 'native', 'swipl');
  box.write('lib/near.pl', 'word(near).');
  const script = box.write('lib/s.pl', SAVED_AS['UTF-16LE'](':- consult(near).\n:- word(far).\n:- write(after).\n'));
  const result = await box.run(['shebang-run', script]);
  expect(result).toMatchObject({ status: 1, stdout: '', stderr: expect.stringContaining(`${script}:2:`) });
});

test('runs a goal that an option names', async (context) => {
  const box = sandboxFor(context, 'native', 'swipl');
  expect(await box.output([box.script('s', 'swipl', '% shebang-run: -g go\ngo :- write(went).')])).toBe('went');
});

test('runs its exit hooks when stdout is a closed pipe', async (context) => {
  const box = sandboxFor(context, 'native', 'swipl');
  const script = box.script('s', 'swipl', `:- at_halt(write(user_error, hook)).\n${FLOOD}`);
  const result = await box.bash('"$1" | head -1; echo "${PIPESTATUS[0]}"', script);
  expect(result).toMatchObject({ stdout: 'y\n141\n', stderr: 'hook' });
});

test('reports a full disk', async (context) => {
  needLinux('/dev/full');
  const box = sandboxFor(context, 'native', 'swipl');
  const result = await box.bash('"$1" >/dev/full', box.script('s', 'swipl', FLOOD));
  expect(result).toMatchObject({ status: 2, stderr: expect.stringContaining('No space left') });
});

test('writes no prompt when it reads from a terminal', async (context) => {
  const box = sandboxFor(context, 'native', 'swipl', 'script');
  box.script('s', 'swipl', ":- writeln('READY'), read(Term), writeln(got(Term)).");
  const { child, ended, printed } = box.terminal('./s');
  await printed('READY');
  child.stdin.write('a.\n');
  expect((await ended).stdout).toBe('READY\r\na.\r\ngot(a)\r\n');
});

describe('swipl', () => {
  const testScript = scriptTestsFor('swipl');
  testScript('stops at a failed directive', ':- fail.\n:- write(after).', { status: 1, stderr: containing('@s:2') });
  testScript('fails when main does', ':- initialization(main, main).\nmain(_) :- atom_length(_, _).', {
    status: 2,
    stderr: containing('@s:2'),
  });
  testScript('runs initialization goals, and goes on after a warning', 'p(Unused).\n:- initialization(write(done)).', {
    stdout: 'done',
    stderr: containing('Singleton'),
  });
});
