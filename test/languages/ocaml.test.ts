import { expect, test } from 'vitest';
import { which } from '../support/programs.ts';
import { SAVED_AS, sharingSandboxFor } from '../support/sandbox.ts';
import { containing, scriptTestsFor } from './check.ts';
import { testExtending } from './extending.ts';

testExtending('ocaml', ['ocaml', '-I', '{directory}', '{options}', '{prelude}', '{source}']);

test('finds a library that an option names beside the script', async (context) => {
  const box = sharingSandboxFor(context, 'ocaml', 'ocamlc');
  await box.output(['ocamlc', '-c', box.write('lib/near.ml', 'let word = "near"')]);
  const script = box.script('lib/s', 'ocaml', '(* shebang-run: near.cmo *)\nprint_string Near.word');
  expect(await box.output([script])).toBe('near');
});

test('names the script and finds its neighbours when it reads a copy', async (context) => {
  const box = sharingSandboxFor(context, 'ocaml');
  box.write('lib/near.ml', 'let word = "near"');
  const script = box.write('lib/s.ml', SAVED_AS['UTF-16LE']('#use "near.ml";;\nlet () = failwith word\n'));
  expect(await box.run(['shebang-run', script])).toMatchObject({
    status: 2,
    stderr: `File "${script}", line 2:\nException: Failure "near".\n`,
  });
});

test('runs under a toplevel that cannot compile the prelude', async (context) => {
  const box = sharingSandboxFor(context, 'ocaml');
  box.write('bin/ocaml', `#!/bin/sh\ncase $1 in */compile.ml) exit 2; esac\nexec ${which('ocaml')} "$@"\n`);
  const env = { PATH: `${box.path('bin')}:${box.env.PATH}` };
  expect(await box.output([box.script('s', 'ocaml', 'print_string Sys.argv.(1)'), 'a'], { env })).toBe('a');
});

const testScript = scriptTestsFor('ocaml');

testScript(
  'ocaml stops at an error in a used file',
  '#use "bad.ml";;\nprint_string "after"',
  { status: 2, stderr: containing('bad.ml", line 1') },
  { 'lib/bad.ml': 'let x = 1 + ""' },
);

test('finds a path that starts with a dot beside the script, unless the working directory has it', async (context) => {
  const box = sharingSandboxFor(context, 'ocaml', 'ocamlc');
  for (const name of ['app/a', 'b', 'app/c', 'app/more/d', 'app/e', 'deep/cwd/e'])
    box.write(`${name}.ml`, `let () = print_string "${name} "`);
  await box.output(['ocamlc', '-c', 'app/c.ml']);
  const body =
    '#use "./a.ml";;\n#mod_use "../b.ml";;\n#load "./c.cmo";;\n#directory "./more";;\n#use "d.ml";;\n#use "./e.ml";;';
  const output = await box.output([box.script('app/s', 'ocaml', body)], { cwd: 'deep/cwd' });
  expect(output).toBe('app/a b app/c app/more/d deep/cwd/e ');
});
