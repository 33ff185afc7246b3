import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { expectFailure, SAVED_AS } from '../../support/sandbox.ts';
import { cargoSandbox, fenced, ITOA, MAIN } from './scripts.ts';

test('a manifest may stand in frontmatter below a header line', async (context) => {
  const box = cargoSandbox(context);
  const head = `// shebang-run: --cfg unused -Aunexpected_cfgs\n\n----- cargo\n${ITOA}\n-----`;
  expect(await box.output([box.script('s', 'rust', `${head}\n${MAIN}`)])).toBe('7');
  expect(readdirSync(box.directory)).toEqual(['s']);
});

test('a script is read however it was saved, and from a pipe', async (context) => {
  const box = cargoSandbox(context);
  const text = `#!/usr/bin/env shebang-run rust\n${fenced(ITOA)}\n${MAIN}\n`;
  for (const save of Object.values(SAVED_AS))
    expect(await box.output(['shebang-run', box.write('s', save(text))])).toBe('7');
  expect(await box.output(['shebang-run', 'rust', '-'], { input: text })).toBe('7');
});

test("each dialect has its own tool's edition, checks and habits", async (context) => {
  const box = cargoSandbox(context);
  const usesGen = 'fn main() { let gen = cfg!(debug_assertions); print!("{gen}") }';
  expect((await box.run([box.script('a', 'rust', `${fenced('')}\n${usesGen}`)])).stderr).toContain('reserved keyword');
  expect(await box.output([box.script('b', 'rust', `${fenced('package.edition = "2021"')}\n${usesGen}`)])).toBe('true');
  expect(await box.output([box.script('c', 'rust', `// shebang-run: --edition 2018\n${fenced('')}\n${usesGen}`)])).toBe(
    'true',
  );
  expect(await box.output([box.script('d', 'rust', `// cargo-deps:\n${usesGen}`)])).toBe('false');
  const body = 'print!("{} {}", std::env::var("RUST_SCRIPT_SAFE_NAME")?, line!());';
  for (const head of ['#!/usr/bin/env rust-script', '// cargo-deps: cfg-if', '//! ```cargo']) {
    expect(await box.output(['shebang-run', box.write('no main.rs', `${head}\n${body}`)])).toBe('no main 2');
  }
});

test.for([
  ['---\n[dependencies]\nitoa = \n---', /s:4: the manifest is not TOML/],
  ['---\n\n[lib]\n---', /s:4: a script's manifest cannot have lib/],
  ['---\n[dependencies]\ncfg-if = "1"\nitoa = "one"\n---', /s:5: cargo failed: /],
  ['---\n[dependencies]\ncfg-if = "1"\nitoa = "=0.0.99"\n---', /s:5: cargo failed: .*itoa/],
  ['---\n[dependencies]\n\nmine = { path = "absent" }\n---', /s:5: cargo failed: .*mine/],
  [fenced('[package]\nedition = "2030"'), /s:4: cargo failed: failed to parse the manifest: /],
])('a bad manifest is an error at its line: %j', async ([head, problem], context) => {
  const box = cargoSandbox(context);
  expectFailure(await box.run([box.script('s', 'rust', `${head}\nfn main() {}`)]), 125, problem);
});

test('a main function that a macro makes is run', async (context) => {
  const box = cargoSandbox(context);
  const code = 'macro_rules! entry { ($name:ident) => { fn $name() { print!("ran") } } }\nentry!(main);';
  expect(await box.output(['shebang-run', box.write('s', `#!/usr/bin/env rust-script\n${code}`)])).toBe('ran');
});

test('-g keeps the debugging information of a script with a manifest', async (context) => {
  const box = cargoSandbox(context);
  const script = box.script('s', 'rust', `// shebang-run: -g\n${fenced('')}\nfn main() {}`);
  const { program } = JSON.parse(await box.output(['shebang-run', 'explain', '--json', script]));
  expect(readFileSync(program).includes('.debug_line\0')).toBe(true);
});
