// Users' profiles that extend or copy the built-in one.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from '../../support/programs.ts';
import { expectFailure, sharingSandboxFor } from '../../support/sandbox.ts';

const FOLDER = join(ROOT, 'src/languages/poly');
const BUILT_IN = readFileSync(join(FOLDER, 'profile.toml'), 'utf8').replace(/(?<=\.file = ")/g, `${FOLDER}/`);
const SHOW = 'print (concat (CommandLine.arguments ()))';
const WITH_MAIN = `(* shebang-run: --main *)\nfun main () = ${SHOW}`;
const commandWith = (options) =>
  `command = ["poly", "-q", "--eval", 'PolyML.SaveState.loadState "{prelude:decimal}"', ${options} "--eval", "shebangRunMain ()", "+{source}"]`;
const BY_POLYC = `extends = "poly"
first-line = "blank"
copy-name = "s.sml"
arguments.prefix = ""
compile-prelude = ["sh", "-c", ': > "$0"', "{output}"]
command = ["{output}"]
build.command = ["sh", "-c", 'polyc -o "$0" "$1" >/dev/null 2>&1', "{output}", "{source}"]`;

test.for([
  ['extends it', 'extends = "poly"', WITH_MAIN],
  ['has a command of its own', `extends = "poly"\n${commandWith('"{options}",')}`, WITH_MAIN],
  ['reads a copy of the script', 'extends = "poly"\ncopy-name = "copy"', WITH_MAIN],
  ['copies it', BUILT_IN, WITH_MAIN],
  ['copies it without the driver', BUILT_IN.replace(/^driver.*/m, ''), `${SHOW};`],
  ['builds with polyc', BY_POLYC, `fun main () = ${SHOW}`],
])('a profile that %s runs a script', async ([, profile, body], context) => {
  const box = sharingSandboxFor(context, 'poly', 'polyc');
  box.profile('mine', profile);
  expect(await box.output(['shebang-run', box.script('s', 'mine', body), 'a', 'b'])).toBe('ab');
});

test.for([
  ['extends it', 'extends = "poly"', /^s:2: note: main is never called; add the header line .*\n$/],
  ['copies it without the driver', BUILT_IN.replace(/^driver.*/m, ''), /^s:2: note: .*; to run it, end .*\n$/],
  ['builds with polyc', BY_POLYC, /^$/],
])('a profile that %s gets the note on an uncalled main that fits it', async ([, profile, note], context) => {
  const box = sharingSandboxFor(context, 'poly');
  box.profile('poly', profile);
  box.script('s', 'poly', 'fun main () = ()');
  expect(await box.run(['shebang-run', 'check', 's'])).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(note),
  });
});

test('a profile with a prelude of its own has its scripts warmed unchecked, since they may use its names', async (context) => {
  const box = sharingSandboxFor(context, 'poly');
  const prelude = box.write('own.sml', `val own = "own";\n${readFileSync(join(FOLDER, 'prelude.sml'))}`);
  box.profile('mine', `extends = "poly"\nprelude.file = "${prelude}"`);
  const script = box.script('s', 'mine', 'print own;');
  expect((await box.run(['shebang-run', 'cache', 'warm', script])).status).toBe(0);
  expect(await box.output(['shebang-run', script])).toBe('own');
});

test('a command that has no place for options refuses --main', async (context) => {
  const box = sharingSandboxFor(context, 'poly');
  box.profile('mine', `extends = "poly"\n${commandWith('')}`);
  expectFailure(await box.run(['shebang-run', box.script('s', 'mine', WITH_MAIN)]), 125, /--main/, /\{options\}/);
});
