import { describe, expect, test } from 'vitest';
import { sandboxFor } from '../support/sandbox.ts';
import { scriptTestsFor } from './check.ts';
import { testExtending } from './extending.ts';

const RELEASED = 'm4 -E -E -I {directory} -D*!={shebang} -D*-={name} {options} {prelude} {source}';
const ARGUMENT = "it's `m4exit(9) $1, ~^@]>>";

testExtending('m4', RELEASED.split(' '));

test.for([
  "undefine(`indir', `ifelse', `ifdef', `changequote')defn(`ARG1')",
  "undefine(`defn', `indir', `changequote')ARG1",
  "define(`get', defn(`defn'))undefine(`defn')get(`ARG1')",
  "define(`show', `defn(`ARG'$1)')show(1)",
  "pushdef(`ARG1', `mine')popdef(`ARG1')defn(`ARG1')",
  'changequote(<<, >>)changecom(<<(*>>, <<*)>>)defn(<<ARG1>>)',
  'changequote(,)ARG1',
  "include(`first.m4')",
  "define(`name', `first')include(name`.m4')",
  "define(`load', defn(`include'))load(`first.m4')",
  "define(`plain', `first')include(plain.m4)",
  "dnl shebang-run: -gIlib/other\ninclude(`plain.m4')",
  'dnl shebang-run: -DFIRST=ARG1\nFIRST',
  'dnl shebang-run: -DFIRST=ARG1 --\nFIRST',
  'dnl shebang-run: -- -first.m4\nFIRST',
])('has the argument for %j', async (code, context) => {
  const box = sandboxFor(context, 'native', 'm4');
  for (const name of ['first', 'other/plain']) box.write(`lib/${name}.m4`, "defn(`ARG1')");
  box.write('lib/plain.m4', 'plain');
  box.write('-first.m4', "define(`FIRST', `defn(`ARG1')')dnl\n");
  expect(await box.output([box.script('lib/s', 'm4', code), ARGUMENT])).toBe(`${ARGUMENT}\n`);
});

test.for([
  ['-Udivert -Ddefine=mine', 'divert define ARG1', 'divert mine a'],
  ['--undefine changecom', 'changecom __line__', 'changecom 3'],
  ['-G', "define(`x', `y')define(`get', `defn(`$1')')get(`x') ARG1", 'y a'],
  ['quotes.m4', '[ARG1] ARG1 __line__ # ARG1 % ARG1', 'ARG1 a 3 # a % ARG1'],
  ['-R quotes.m4f', '[incr(1)] # incr(1)', 'incr(1) # 2'],
  ['diverts.m4', "lost divert`'divnum regexp(__file__, `cache\\|copy')", '0 -1'],
])('keeps what the options %s make of m4', async ([options, code, expected], context) => {
  const box = sandboxFor(context, 'native', 'm4');
  box.write('quotes.m4', 'changequote([,])changecom(%)dnl\n');
  box.write('diverts.m4', 'divert(-1)\n');
  await box.bash('m4 -F quotes.m4f quotes.m4');
  const script = box.script('s', 'm4', `dnl shebang-run: ${options}\n${code}`);
  expect(await box.output([script, 'a'])).toBe(`${expected}\n`);
});

test("gives the script's own definition of ARG1 unexpanded", async (context) => {
  const box = sandboxFor(context, 'native', 'm4');
  expect(await box.output([box.script('s', 'm4', "define(`ARG1', `incr(1)')defn(`ARG1')"), 'a'])).toBe('incr(1)\n');
});

test('gives any name exactly as ARG0', async (context) => {
  const box = sandboxFor(context, 'native', 'm4');
  const script = box.script(`${ARGUMENT}{script}{count}%v`, 'm4', 'ARG0');
  expect(await box.output([script])).toBe(`${script}\n`);
});

test('works with prefixed builtins', async (context) => {
  const box = sandboxFor(context, 'native', 'm4');
  const script = box.script('s', 'm4 -P', "define m4_defn(`ARG1') ARGC");
  expect(await box.output(['shebang-run', script, 'a'])).toBe('define a 1\n');
});

test('notices when an included file comes to use the arguments', async (context) => {
  const box = sandboxFor(context, 'native', 'm4');
  const script = box.script('s', 'm4', "include(`part.m4')");
  for (const text of ['a', 'ARG1']) {
    box.write('part.m4', text);
    for (const _ of ['cold', 'warm']) expect(await box.output([script, 'a'])).toBe('a\n');
  }
});

describe('m4', () => {
  const testScript = scriptTestsFor('m4');
  testScript('gives an argument by defn too', "defn(`ARG1') defn ARGC", { stdout: "it's $1 defn 1\n" });
  testScript("keeps the script's own quotes", 'changequote([,])ARG1 [ARG1] defn([ARG1])', {
    stdout: "it's $1 ARG1 it's $1\n",
  });
  testScript('can still rename builtins, and keeps comments', "define(`def', defn(`define'))def(`a', `b')a usr # a", {
    stdout: 'b usr # a\n',
  });
  testScript('takes options from a dnl header', 'dnl shebang-run: -DWHO=me\nWHO', { stdout: 'me\n' });
});
