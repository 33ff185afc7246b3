import { expect, test } from 'vitest';
import { sandboxFor } from '../support/sandbox.ts';
import { check } from './check.ts';
import { testExtending } from './extending.ts';

testExtending('escript', ['escript', '{output}']);

test('uses a parse transform from its code path, as that is now', async (context) => {
  const box = sandboxFor(context, 'native', 'escript', 'erlc');
  const code = '%%! -pa ebin\n-compile({parse_transform, adds}).\nmain(_) -> io:format("~w", [added()]).';
  const script = box.script('bin/s', 'escript', code);
  for (const word of ['one', 'two']) {
    const added = `{function, 1, added, 0, [{clause, 1, [], [], [{atom, 1, ${word}}]}]}`;
    const module = `-module(adds).\n-export([parse_transform/2]).\nparse_transform(Forms, _) -> Forms ++ [${added}].`;
    await box.output(['erlc', '-o', 'ebin', box.write('ebin/adds.erl', module)]);
    expect(await box.output([script])).toBe(word);
  }
});

test('gives the emulator an option with a space in it', async (context) => {
  const box = sandboxFor(context, 'native', 'escript');
  const code = '% shebang-run: -who "a b"\nmain(_) -> io:format("~p", [init:get_argument(who)]).';
  expect(await box.output([box.script('s', 'escript', code)])).toBe('{ok,[["a b"]]}');
});

test('reports a missing include, and runs once it is there', async (context) => {
  const box = sandboxFor(context, 'native', 'escript');
  const script = box.script('s', 'escript', '-include("near.hrl").\nmain(_) -> io:format(?WORD).');
  expect(await box.run([script])).toMatchObject({ status: 1, stderr: expect.stringContaining(`${script}:2: `) });
  box.write('near.hrl', '-define(WORD, "near").');
  expect(await box.output([script])).toBe('near');
});

test('shows the warnings that fail a build', async (context) => {
  const box = sandboxFor(context, 'native', 'escript');
  const script = box.script('s', 'escript', '-compile(warnings_as_errors).\nmain(Unused) -> ok.');
  expect(await box.run([script])).toMatchObject({ status: 1, stderr: expect.stringContaining(`${script}:3: `) });
});

test('reports a full disk', async (context) => {
  const box = sandboxFor(context, 'native', 'escript');
  const result = await box.bash('"$1" >/dev/full', box.script('s', 'escript', 'main(_) -> io:format("y"), main([]).'));
  expect(result).toMatchObject({ status: 1, stderr: expect.stringContaining('s:2: ') });
});

check('escript')(
  'escript keeps the %%! line and the module',
  '%%! -kernel who me\n-module(mine).\n-mode(compile).\nmain(_) -> io:format("~w", [{?MODULE, application:get_env(kernel, who)}]).',
  { stdout: '{mine,{ok,me}}' },
);
