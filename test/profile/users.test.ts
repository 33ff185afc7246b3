import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { expectFailure, SAVED_AS, Sandbox, sandboxFor } from '../support/sandbox.ts';

const CAT = 'command = ["cat", "{source}"]\n';

test.each([
  ['comand = ["cat", "{source}"]', /key comand is unknown/, /Did you mean command\?/],
  [`${CAT}prelude.file = "nope"`, /key prelude\.file names .*nope: no such file/],
  [`${CAT}a = "unclosed`, /mine\.toml:2:\d+: /],
])('a mistake is reported with file and key: %s', async (toml, problem, advice) => {
  const box = new Sandbox();
  const file = box.profile('mine', toml);
  const result = await box.run(['shebang-run', 'mine', box.write('s', '')]);
  expectFailure(result, 125, problem, advice);
  expect(result.stderr).toContain(file);
});

test('a broken profile breaks no other language, and is mentioned when none fits', async () => {
  const box = new Sandbox();
  box.profile('broken', 'extensions = [".b"');
  box.profile('mine', `${CAT}extensions = [".m"]`);
  expect(await box.output(['shebang-run', box.write('s.m', 'text')])).toBe('text');
  expectFailure(await box.run(['shebang-run', box.write('s.b', '')]), 125, /cannot tell the language/, /broken\.toml/);
});

test.each(Object.entries(SAVED_AS))('a profile saved with %s is read the same', async (_, save) => {
  const box = new Sandbox();
  box.profile('mine', save(`command = ["cat", "{prelude}", "{source}"]\nprelude.text = """\né\n"""\n`));
  expect(await box.output(['shebang-run', 'mine', box.write('s', 'text')])).toBe('é\ntext');
});

test('a profile overrides a built-in, whole or in part', async (context) => {
  const box = sandboxFor(context, 'native', 'poly');
  const script = box.script('s', 'poly', 'print (getOpt (OS.Process.getEnv "WHO", "nobody"));');
  expect(await box.output([script])).toBe('nobody');
  box.profile('poly', 'extends = "poly"\nvariables.WHO = "${USER_NAME} in {directory}"');
  expect(await box.output([script], { env: { USER_NAME: '{script}' } })).toBe(`{script} in ${box.directory}`);
  box.profile('poly', `${CAT}first-line.replace = "line {line}"`);
  expect(await box.output([script])).toMatch(/^line 2\nprint/);
});

test('a profile of format 1 with every key works', async (context) => {
  const box = sandboxFor(context, 'native');
  box.profile('mine', readFileSync(`${import.meta.dirname}/format-1.toml`));
  box.write(`${box.config}/shebang-run/languages/prelude.sh`, 'greet() { echo "$GREETING $1"; }\n');
  box.write('extra', 'greet extra\n');
  const script = box.write('s.mine', '#!/usr/bin/env shebang-run\ngreet "$WORD1 of $WORDS"\n');
  expect(await box.output([script, 'one', 'two'])).toBe('hello one of 2\nhello extra\n');
  box.write('extra', 'greet changed\n');
  expect(await box.output([script, 'one'])).toBe('hello one of 1\nhello changed\n');
});
