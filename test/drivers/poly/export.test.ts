import { realpathSync, rmSync } from 'node:fs';
import { expect, test } from 'vitest';
import { which } from '../../support/programs.ts';
import { expectFailure, sharingSandboxFor } from '../../support/sandbox.ts';

const PROGRAM = `use "lib.sml";
val () = PolyML.onEntry (fn () => print "entry ");
fun main () =
  ( app (fn word => print (word ^ " ")) (greeting :: CommandLine.arguments ())
  ; TextIO.output (TextIO.stdOut, TextIO.inputAll TextIO.stdIn)
  ; if null (CommandLine.arguments ()) then raise Fail "boom" else OS.Process.exit OS.Process.failure )`;

test('an export does what the run does and what polyc makes of the file, with no source and no cache', async (context) => {
  const box = sharingSandboxFor(context, 'poly', 'polyc');
  box.write('lib.sml', 'val greeting = "hello";');
  box.write('s.sml', `(* shebang-run: --main *)\n${PROGRAM}`);
  const expected = { status: 1, stdout: 'entry hello a b + input', stderr: '' };
  const start = (...command) => box.run([...command, 'a b', '+'], { input: 'input' });
  expect(await start('shebang-run', 's.sml')).toMatchObject(expected);
  const exported = await box.run(['shebang-run', 'export', 's.sml', '-o', 'exported']);
  expect(exported, exported.stderr).toMatchObject({ status: 0 });
  await box.output(['sh', '-c', 'polyc -o by-polyc s.sml 2>&1']);
  for (const name of ['lib.sml', 's.sml']) rmSync(box.path(name));
  for (const program of ['./exported', './by-polyc']) expect(await start('env', '-i', program)).toMatchObject(expected);
  expect(await box.run(['./exported'])).toMatchObject({
    status: 1,
    stderr: `${box.path('s.sml')}:7: uncaught exception Fail "boom"\n`,
  });
});

test('a script without --main is not exported, and is told of the option', async (context) => {
  const box = sharingSandboxFor(context, 'poly');
  const result = await box.run(['shebang-run', 'export', box.script('s', 'poly', 'fun main () = ()'), '-o', 'out']);
  expectFailure(result, 125, /without --main needs its interpreter/, /\(\* shebang-run: --main \*\)/);
});

test('an export that polyc cannot link names the packages to install', async (context) => {
  const box = sharingSandboxFor(context, 'poly');
  box.write('bin/poly', `#!/bin/sh\nexec '${realpathSync(which('poly'))}' "$@"\n`);
  box.write('bin/polyc', '#!/bin/sh\necho "ld: cannot find -lpolyml" >&2; exit 1\n');
  const script = box.script('s', 'poly', '(* shebang-run: --main *)\nfun main () = ()');
  const env = { PATH: `${box.path('bin')}:${box.env.PATH}` };
  expect(await box.run(['shebang-run', 'export', script, '-o', 'out'], { env })).toMatchObject({
    status: 125,
    stderr: expect.stringMatching(
      /^ld: cannot find -lpolyml\nshebang-run: .*cannot link.*\n.*apt install libpolyml-dev/,
    ),
  });
});
