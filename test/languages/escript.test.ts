import { expect, test } from 'vitest';
import { needLinux } from '../support/linux.ts';
import { sharingSandboxFor } from '../support/sandbox.ts';
import { scriptTestsFor } from './check.ts';
import { testExtending } from './extending.ts';

testExtending('escript', ['escript', '{output}']);

test('uses a parse transform from its code path, as that is now', async (context) => {
  const box = sharingSandboxFor(context, 'escript', 'erlc');
  const code = '%%! -pa ebin\n-compile({parse_transform, adds}).\nmain(_) -> io:format("~w", [added()]).';
  const script = box.script('bin/s', 'escript', code);
  for (const word of ['one', 'two']) {
    const added = `{function, 1, added, 0, [{clause, 1, [], [], [{atom, 1, ${word}}]}]}`;
    const module = `-module(adds).\n-export([parse_transform/2]).\nparse_transform(Forms, _) -> Forms ++ [${added}].`;
    await box.output(['erlc', '-o', 'ebin', box.write('ebin/adds.erl', module)]);
    expect(await box.output([script])).toBe(word);
  }
});

test('leaves its name to a library that only the run can see', async (context) => {
  const box = sharingSandboxFor(context, 'escript', 'erlc');
  const library = box.write('ebin/words.erl', '-module(words).\n-export([word/0]).\nword() -> "library".');
  await box.output(['erlc', '-o', 'ebin', library]);
  const code = '%%! -pa ebin\n-module(words).\n-mode(interpret).\nmain(_) -> io:format(words:word()).';
  const script = box.script('bin/s', 'escript', code);
  expect([await box.output(['escript', script]), await box.output([script])]).toEqual(['library', 'library']);
});

test("runs under a name that is OTP's, also where stock cannot", async (context) => {
  const box = sharingSandboxFor(context, 'escript');
  const code = '-module(lists).\n-mode(compile).\nmain(_) -> io:format(lists:reverse("ko")).';
  expect(await box.output([box.script('s', 'escript', code)])).toBe('ok');
});

test('includes the file that a search finds now', async (context) => {
  const box = sharingSandboxFor(context, 'escript');
  const script = box.script('bin/s', 'escript', '-include_lib("app/include/a.hrl").\nmain(_) -> io:format(?WORD).');
  const run = (env) => box.output([script], { env: { ERL_LIBS: box.path('libs'), ...env } });
  const place = (folder) => {
    box.write(`${folder}/ebin/app.app`, '');
    box.write(`${folder}/include/a.hrl`, `-define(WORD, "${folder}").`);
    return folder;
  };
  expect(place('libs/app-1')).toBe(await run());
  expect(place('other/app')).toBe(await run({ ERL_FLAGS: '-pa other/app/ebin' }));
  expect(place('libs/app-2')).toBe(await run());
  expect(place('bin/app')).toBe(await run());
});

test('gives the emulator an option with a space in it', async (context) => {
  const box = sharingSandboxFor(context, 'escript');
  const code = '% shebang-run: -who "a b"\nmain(_) -> io:format("~p", [init:get_argument(who)]).';
  expect(await box.output([box.script('s', 'escript', code)])).toBe('{ok,[["a b"]]}');
});

test('reports a missing include, and runs once it is there', async (context) => {
  const box = sharingSandboxFor(context, 'escript');
  const script = box.script('s', 'escript', '-include("near.hrl").\nmain(_) -> io:format(?WORD).');
  expect(await box.run([script])).toMatchObject({ status: 1, stderr: expect.stringContaining(`${script}:2: `) });
  box.write('near.hrl', '-define(WORD, "near").');
  expect(await box.output([script])).toBe('near');
});

test('shows the warnings that fail a build', async (context) => {
  const box = sharingSandboxFor(context, 'escript');
  const script = box.script('s', 'escript', '-compile(warnings_as_errors).\nmain(Unused) -> ok.');
  expect(await box.run([script])).toMatchObject({ status: 1, stderr: expect.stringContaining(`${script}:3: `) });
});

test('reports a full disk', async (context) => {
  needLinux('/dev/full');
  const box = sharingSandboxFor(context, 'escript');
  const result = await box.bash('"$1" >/dev/full', box.script('s', 'escript', 'main(_) -> io:format("y"), main([]).'));
  expect(result).toMatchObject({ status: 1, stderr: expect.stringContaining('s:2: ') });
});

const testScript = scriptTestsFor('escript');

testScript(
  'escript keeps the %%! line and the module',
  '%%! -kernel who me\n-module(mine).\n-mode(compile).\nmain(_) -> io:format("~w", [{?MODULE, application:get_env(kernel, who)}]).',
  { stdout: '{mine,{ok,me}}' },
);
