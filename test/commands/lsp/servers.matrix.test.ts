import { existsSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from '../../support/programs.ts';
import { connect, PATIENTLY, serverSandbox } from './client.ts';

test("clangd sees C and C++ with their options, packages and compiler's standard", async (context) => {
  const box = serverSandbox(context, 'clangd', 'c++', 'pkg-config', '/usr/include/zlib.h');
  const header = box.write('é 😀/include/own.h', '#define TWICE(n) (2 * (n))\n');
  box.write('pc/own.pc', `Name: own\nDescription:\nVersion: 1\nCflags: -DFROM_PACKAGE=1\n`);
  const c = box.script(
    'é 😀/one',
    'c',
    `// shebang-run: --pkg own -I"\${SCRIPT_DIR}/include" -DCOUNT=1 -fconserve-stack -lz
#include <own.h>
#include <zlib.h>
int main(void) { (void)"😀é"; return TWICE(COUNT) + FROM_PACKAGE + !zlibVersion(); }`,
  );
  const cpp = box.script('é 😀/two', 'c++', '#include <optional>\nint main() { return std::optional<int>(0).valu(); }');
  const client = await connect(box, { PKG_CONFIG_PATH: box.path('pc') });
  const [one, two] = [client.open(c), client.open(cpp)];
  await two.hasErrors(/^3: No member named 'valu'/);
  expect(await two.completions('.valu|')).toContain('value_or');
  await one.defines('zlib|Version', /zlib\.h$/, /^zlibVersion/);
  await one.defines('TW|ICE', header, /^TWICE/);

  one.replace(' -DCOUNT=1', '');
  await one.hasErrors(/^5: .*COUNT/);
  expect(one.published()[0].range.start).toEqual(one.positionOf('|COUNT'));
  await client.quit();
  expect(readdirSync(box.path('é 😀'))).toEqual(['include', 'one', 'two']);
});

const GO = `package main

import (
	_ "embed"
	"fmt"

	"github.com/google/uuid"
)

//go:embed data.txt
var data string

func main() {
	for range 1 {
		fmt.Println("😀é", uuid.NewString(), data)
	}
}`;

test('gopls has no complaint about a module named tool', async (context) => {
  const box = serverSandbox(context, 'gopls', 'go');
  const more = box.write('more.go', 'package main\n\nconst n = 1\n');
  const head = '// shebang-run: more.go\n// go.mod >>>\n// module tool\n// <<< go.mod';
  const script = box.script('s', 'go', `${head}\npackage main\n\nimport "log"\n\nfunc main() { log.Print(n) }`);
  expect((await box.run([script])).status).toBe(0);
  const client = await connect(box);
  const file = client.open(script);
  await file.defines('Print(|n', more, /^n = 1/);
  file.replace('(n)', '(n, nothing)');
  await file.hasErrors(/undefined: nothing/);
  expect([file.said(2), client.messages]).toEqual([[], []]);
  await client.quit();
});

test('gopls sees a Go script with its modules, once a save has fetched them', async (context) => {
  const box = serverSandbox(context, 'gopls', 'go');
  box.write('é/data.txt', 'text');
  box.write('é/other.go', 'package main\n\nfunc main() {}\n');
  const client = await connect(box, { SHEBANG_RUN_CACHE: box.path('cache') });
  const file = client.open(box.script('é/tool', 'go', GO));
  await expect.poll(() => file.said(3)).toEqual([expect.stringContaining('save it to fetch them')]);
  await file.defines('Print|ln', /fmt\/print\.go$/, /^Println/);
  expect(file.said(1)).toEqual([]);

  file.save();
  await file.defines('uuid.New|String', /google\/uuid@.*\.go$/, /^NewString/);
  expect(await file.completions('uuid.|NewString')).toContain('Parse');
  file.replace('data)', 'strings.ToUpper(data))');
  await file.hasErrors(/^16: undefined: strings/);
  const [error] = file.published();
  const actions = await file.ask('codeAction', '|strings', { range: error.range, context: { diagnostics: [error] } });
  file.apply(actions.find(({ title }) => title.includes('"strings"')).edit.changes[file.uri]);
  await file.hasErrors();
  expect(file.text).toMatch(/^#!\/usr\/bin\/env shebang-run go\n/);
  const renamed = await file.ask('rename', 'var da|ta', { newName: 'text' });
  expect(Object.keys(renamed.changes)).toEqual([file.uri]);

  box.write('module/go.mod', 'module example.com/m\n\ngo 1.21\n');
  box.write('module/main.go', 'package main\n\nfunc main() {}\n');
  const library = box.write('module/internal/lib/lib.go', 'package lib\n\nconst N = 1\n');
  const body = 'package main\r\n\r\nimport "example.com/m/internal/lib"\r\n\r\nfunc main() { println(lib.N, nothing) }';
  const inModule = client.open(box.script('module/tool', 'go', body));
  await inModule.defines('lib.|N', library, /^N = 1/);
  await inModule.hasErrors(/^1: lines end in CRLF/, /^6: undefined: nothing/);

  box.write('module/two.h', 'static int two(void) { return 2; }\n');
  const cgo = 'package main\n\n// #include "two.h"\nimport "C"\nimport "example.com/m/internal/lib"\n\n';
  const callingC = client.open(
    box.script('module/cgo', 'go', `${cgo}func main() { println(C.two(), lib.N, nothing) }`),
  );
  await callingC.defines('lib.|N', library, /^N = 1/);
  await callingC.hasErrors(/^8: undefined: nothing/);
  callingC.replace('import "C"', '// static int three(void) { return 3; }\nimport "C"');
  callingC.replace('nothing', 'C.three(), other');
  await callingC.hasErrors(/^9: undefined: other/);
  const alone = 'package main\n\n// #include <stdlib.h>\nimport "C"\n\nfunc main() { println(C.abs(1), nothing) }';
  const withoutModule = client.open(box.script('alone/cgo', 'go', alone));
  await withoutModule.hasErrors(/undefined: nothing/);
  withoutModule.replace('nothing', 'C.rand(), other');
  await withoutModule.hasErrors(/undefined: other/);
  expect([callingC.said(2), client.messages]).toEqual([[], []]);
  await client.quit();
  expect(readdirSync(box.path('é'))).toEqual(['data.txt', 'other.go', 'tool']);
  expect(readdirSync(box.path('module'))).toEqual(['cgo', 'go.mod', 'internal', 'main.go', 'tool', 'two.h']);
});

const RUST = `---
[dependencies]
itoa = "1"
made = { path = "made" }
---
mod helper;
made::make!();
fn main() {
    let mut buffer = itoa::Buffer::new();
    println!("😀é{}{}", buffer.format(helper::twice(1)), generated());
}`;

test('rust-analyzer sees a Rust script with its crates, and runs their code only after a save', async (context) => {
  const box = serverSandbox(context, 'rust-analyzer', 'cargo');
  const helper = box.write('é/helper.rs', 'pub fn twice(n: u8) -> u8 { 2 * n }\n');
  box.write(
    'é/made/Cargo.toml',
    '[package]\nname = "made"\nversion = "0.1.0"\nedition = "2021"\n[lib]\nproc-macro = true\n',
  );
  box.write('é/made/build.rs', `fn main() { std::fs::write(${JSON.stringify(box.path('ran'))}, "").unwrap(); }`);
  box.write(
    'é/made/src/lib.rs',
    `use proc_macro::TokenStream;
#[proc_macro] pub fn make(_: TokenStream) -> TokenStream { "fn generated() -> u8 { 1 }".parse().unwrap() }`,
  );
  // Another text has been run at this path.
  await box.output([box.script('é/tool', 'rust', 'fn main() {}')]);
  const path = box.script('é/tool', 'rust', RUST);
  // Another script has had the same crates fetched.
  await box.output([box.script('é/twin', 'rust', RUST)]);
  rmSync(box.path('ran'));
  const source = join(ROOT, 'tools/servers/rust/usr/lib/rustlib/src/rust/library');
  const client = await connect(box, existsSync(source) ? { RUST_SRC_PATH: source } : {});
  const file = client.open(path);
  await file.defines('print|ln', /rust\/library\/std\/src\/macros\.rs$/, /^println/);
  await file.defines('Buffer::n|ew', /itoa-.*\.rs$/, /^new/);
  await file.defines('tw|ice', helper, /^twice/);
  await expect.poll(() => file.completions('buffer.|format'), PATIENTLY).toContain('format');
  file.replace('twice(1)', 'twice(1, 2)');
  await file.hasErrors(/^11: expected 1 argument/);
  expect(existsSync(box.path('ran'))).toBe(false);

  file.replace('twice(1, 2)', 'twice(1)');
  file.replace('let mut', 'let');
  file.save();
  await file.defines('gener|ated()', /\/(tool|lib\.rs)$/, /make/);
  await expect.poll(() => file.said(1), PATIENTLY).toContainEqual(expect.stringMatching(/^1[01]: .*mut/));
  file.replace('let', 'let mut');
  await file.hasErrors();
  await client.quit();
  expect(readdirSync(box.path('é'))).toEqual(['helper.rs', 'made', 'tool', 'twin']);
  expect(readdirSync(box.path('é/made'))).toEqual(['Cargo.toml', 'build.rs', 'src']);
});
