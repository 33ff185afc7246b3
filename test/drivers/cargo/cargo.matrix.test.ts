import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync, statSync, utimesSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT, which } from '../../support/programs.ts';
import { expectFailure, SAVED_AS, sandboxFor } from '../../support/sandbox.ts';

const ITOA = '[dependencies]\nitoa = "=1.0.11"';
const MAIN = 'fn main() { print!("{}", itoa::Buffer::new().format(7)) }';
const fenced = (manifest) => `---\n${manifest}\n---`;

function sandbox(context, { sharesCache = true } = {}) {
  const box = sandboxFor(context, 'native', 'rustc', 'cargo');
  if (sharesCache) box.shareCache();
  return box;
}

test.for([
  ['frontmatter below a header line', `// shebang-run: --cfg unused -Aunexpected_cfgs\n\n----- cargo\n${ITOA}\n-----`],
  ['an inner doc comment', `//! Text.\n//!\n//! \`\`\`cargo\n${ITOA.replace(/^/gm, '//! ')}\n//! \`\`\``],
  ['a block comment', `/*!\n * \`\`\`cargo\n${ITOA.replace(/^/gm, ' * ')}\n * \`\`\`\n */`],
  ['the short form', '// cargo-deps: itoa="=1.0.11", cfg-if'],
])('a manifest may stand in %s', async ([, head], context) => {
  const box = sandbox(context);
  expect(await box.output([box.script('s', 'rust', `${head}\n${MAIN}`)])).toBe('7');
  expect(readdirSync(box.directory)).toEqual(['s']);
});

test('a script is read however it was saved, and from a pipe', async (context) => {
  const box = sandbox(context);
  const text = `#!/usr/bin/env shebang-run rust\n${fenced(ITOA)}\n${MAIN}\n`;
  for (const save of Object.values(SAVED_AS))
    expect(await box.output(['shebang-run', box.write('s', save(text))])).toBe('7');
  expect(await box.output(['shebang-run', 'rust', '-'], { input: text })).toBe('7');
});

test("each dialect has its own tool's edition, checks and habits", async (context) => {
  const box = sandbox(context);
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

test('modules, included files, local crates and variables are found beside the script, and followed', async (context) => {
  const box = sandbox(context);
  box.write('a b/near.rs', 'pub const N: u8 = 1;');
  box.write('above.txt', '1');
  box.write('a b/mine/Cargo.toml', '[package]\nname = "mine"\nversion = "0.1.0"\nedition = "2021"');
  const library = box.write('a b/mine/src/lib.rs', 'pub const N: u8 = 1;');
  const body = `mod near;
fn main() { print!("{}{}{}{} {}", near::N, include_str!("../above.txt"), mine::N, env!("WHO"), env!("CARGO_MANIFEST_DIR")) }`;
  const script = box.script('a b/s', 'rust', `${fenced('[dependencies]\nmine = { path = "mine" }')}\n${body}`);
  const expectRun = async (expected, WHO = '1') =>
    expect(await box.output([script], { cwd: '/', env: { WHO } })).toBe(`${expected} ${box.path('a b')}`);
  await expectRun('1111');
  box.write('a b/near.rs', 'pub const N: u8 = 2;');
  await expectRun('2111');
  box.write('above.txt', '2');
  await expectRun('2211');
  const { atime, mtime } = statSync(library);
  box.write(library, 'pub const N: u8 = 2;');
  utimesSync(library, atime, mtime);
  await expectRun('2221');
  await expectRun('2222', '2');
  expect(readdirSync(box.path('a b')).sort()).toEqual(['mine', 'near.rs', 's']);
  expect(readdirSync(box.path('a b/mine')).sort()).toEqual(['Cargo.toml', 'src']);
});

test('errors and panics name the real file and line', async (context) => {
  const box = sandbox(context);
  box.write('near.rs', '\npub fn fail() { panic!() }');
  const run = (body, ...words) => box.run([box.script('s', 'rust', `${fenced('')}\n${body}`), ...words]);
  const panicking = 'mod near; fn main() { assert!(std::env::args().count() == 1); near::fail() }';
  expect(await run(panicking, 'x')).toMatchObject({
    status: 101,
    stderr: expect.stringContaining(`${box.path('s')}:5:23`),
  });
  expect((await run(panicking)).stderr).toContain(`${box.path('near.rs')}:2`);
  const { status, stderr } = await run('fn main() { missing }');
  expect([status, stderr.includes(`${box.path('s')}:5:13`), stderr.includes(box.cache)]).toEqual([1, true, false]);
});

test.for([
  ['---\n[dependencies]\nitoa = \n---', /s:4: the manifest is not TOML/],
  ['---\n[dependencies]', /s:2: the frontmatter is not closed/],
  ['---\n----', /s:3: the frontmatter is not closed/],
  ['---yaml\n---', /s:2: this frontmatter is tagged yaml/],
  ['---\n\n[lib]\n---', /s:4: a script's manifest cannot have lib/],
  ['---\n[package]\nbuild = "b.rs"\n---', /s:4: a script's manifest cannot have build/],
  ['---\n[dependencies]\ncfg-if = "1"\nitoa = "one"\n---', /s:5: cargo failed: /],
  ['---\n[dependencies]\ncfg-if = "1"\nitoa = "=0.0.99"\n---', /s:5: cargo failed: .*itoa/],
  ['---\n[dependencies]\n\nmine = { path = "absent" }\n---', /s:5: cargo failed: .*mine/],
  [fenced('[package]\nname = "a b"'), /s:4: a package cannot be named "a b"/],
  [fenced('[package]\nedition = "2030"'), /s:4: cargo failed: failed to parse the manifest: /],
])('a bad manifest is an error at its line: %j', async ([head, problem], context) => {
  const box = sandbox(context);
  expectFailure(await box.run([box.script('s', 'rust', `${head}\nfn main() {}`)]), 125, problem);
});

test('a name that sounds like the network brings no advice about it', async (context) => {
  const box = sandbox(context);
  for (const crate of ['itoa = { version = "1", features = ["timeout"] }', 'offline = { path = "x509" }']) {
    const result = await box.run([box.script('s', 'rust', `${fenced(`[dependencies]\n${crate}`)}\n${MAIN}`)]);
    expectFailure(result, 125, /s:4: cargo failed: (?!.*shebang-run-script)/, /^Correct /);
  }
  // Nothing listens on a port that was just given up.
  const server = createServer();
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const index = `sparse+http://127.0.0.1:${server.address().port}/`;
  await once(server.close(), 'close');
  const script = box.script(
    's',
    'rust',
    `${fenced('[dependencies]\na = { version = "1", registry = "own" }')}\n${MAIN}`,
  );
  const env = { CARGO_REGISTRIES_OWN_INDEX: index, CARGO_NET_RETRY: '0', no_proxy: '127.0.0.1' };
  expectFailure(await box.run([script], { env }), 125, /s:4: cargo failed/, /network/);
});

test("cargo's settings hold, and without a network nothing is left half made", async (context) => {
  const box = sandbox(context, { sharesCache: false });
  const script = box.script('s', 'rust', `---\n[dependecies]\n${ITOA}\n---\n${MAIN}`);
  const offline = { CARGO_HOME: box.path('home'), CARGO_NET_OFFLINE: 'true' };
  expectFailure(await box.run([script], { env: offline }), 125, /s:5: cargo failed: .*itoa/, /network/);
  expect(
    readdirSync(join(box.cache, 'entries')).flatMap((name) => readdirSync(join(box.cache, 'entries', name))),
  ).toEqual([]);
  const env = { CARGO_BUILD_TARGET: 'wasm32-unknown-unknown', CARGO_TARGET_DIR: box.path('target') };
  expect(await box.run([script], { env })).toMatchObject({
    stdout: '7',
    stderr: `${script}:3: warning: dependecies is ignored, because a manifest has no such key\n`,
  });
  expect(existsSync(box.path('target'))).toBe(false);
});

test('scripts share compiled crates, in a store that is counted and cleaned, and a warm run needs no cargo', async (context) => {
  const box = sandbox(context, { sharesCache: false });
  box.write('bin/cargo', `#!/bin/sh\necho cargo >>"${box.path('log')}"\nexec "${which('cargo')}" "$@"\n`);
  box.env.PATH = `${box.path('bin')}:${box.env.PATH}`;
  box.env.RUSTC_WRAPPER = box.write('wrapper', `#!/bin/sh\necho "$3" >>"${box.path('log')}"\nexec "$@"\n`);
  const scripts = ['one', 'two/one', 'three'].map((name) =>
    box.script(name, 'rust', `${fenced(ITOA)}\n${MAIN.replace('7', name.length)}`),
  );
  expect(await Promise.all(scripts.map((script) => box.output([script])))).toEqual(['3', '7', '5']);
  expect(box.read('log').match(/^itoa$/gm)).toHaveLength(1);
  const log = box.read('log');
  await box.bash('touch one');
  expect(await box.output([scripts[0]])).toBe('3');
  expect(box.read('log')).toBe(log);

  const store = join(box.cache, 'entries/00000000-cargo');
  const { bytes } = JSON.parse(await box.output(['shebang-run', 'cache', 'info', '--json']));
  expect(bytes).toBeGreaterThan(Number.parseInt(await box.output(['du', '-sb', store]), 10) / 2);
  await box.run(['shebang-run', 'cache', 'clean']);
  expect(existsSync(store)).toBe(false);
});

test('a lock is obeyed, and one that does not fit says what to run', async (context) => {
  const box = sandbox(context);
  const write = (manifest) => box.script('s', 'rust', `${fenced(manifest)}\n${MAIN}`);
  const lock = (...words) => box.run(['shebang-run', 'lock', ...words, 's']);
  const versions = async () =>
    JSON.parse(await box.output(['shebang-run', 'explain', '--json', 's'])).libraries.map(
      ({ name, version }) => `${name} ${version}`,
    );
  const script = write(ITOA);
  await lock();
  const format1 = readFileSync(join(ROOT, 'test/script/locks/format-1-cargo.lock'), 'utf8');
  expect(box.read('s.lock')).toBe(format1);

  write('[dependencies]\nitoa = "1"');
  expectFailure(await box.run([script]), 125, /no longer fits the script: it lacks itoa = 1/, /shebang-run lock /);
  expect((await lock('--check')).status).toBe(1);
  await lock();
  expect([await box.output([script]), await versions(), (await lock('--check')).status]).toEqual([
    '7',
    ['itoa 1.0.11'],
    0,
  ]);
  box.write('s.lock', box.read('s.lock').replace(/checksum = "..../, 'checksum = "0000'));
  expectFailure(await box.run([script]), 125, /itoa v1\.0\.11 does not match its checksum/, /lock --update/);
  await lock('--update');
  expect(await versions()).not.toEqual(['itoa 1.0.11']);
});

test('the example sums up a table', async (context) => {
  const box = sandbox(context);
  expect(await box.output([join(ROOT, 'examples/csv-stats'), '-d;'], { input: 'name;n\na;1\nb;\na;4\n' })).toBe(
    'name  3 filled, 2 distinct\nn     2 filled, 2 distinct, from 1 to 4, mean 2.50\n',
  );
});

test('a main function that a macro makes is run', async (context) => {
  const box = sandbox(context);
  const code = 'macro_rules! entry { ($name:ident) => { fn $name() { print!("ran") } } }\nentry!(main);';
  expect(await box.output(['shebang-run', box.write('s', `#!/usr/bin/env rust-script\n${code}`)])).toBe('ran');
});

test("line 1's toolchain is used if it is installed, and never downloaded", async (context) => {
  const box = sandboxFor(context, 'native', 'rustup');
  const sysroot = (await box.output(['rustc', '--print', 'sysroot'])).trim();
  const install = (name, setting) => {
    for (const tool of ['rustc', 'cargo'])
      box.write(`rustup/toolchains/${name}/bin/${tool}`, `#!/bin/sh\n${setting} exec "${sysroot}/bin/${tool}" "$@"\n`);
  };
  install('usual', '');
  Object.assign(box.env, {
    RUSTUP_HOME: box.path('rustup'),
    RUSTUP_TOOLCHAIN: 'usual',
    RUSTUP_DIST_SERVER: 'file:///none',
  });
  const write = (name, code) => ['shebang-run', box.write(name, `#!/usr/bin/env -S cargo +unstable -Zscript\n${code}`)];
  const needing = write('a', '#![feature(core_intrinsics)]\n#![allow(warnings)]\nfn main() { print!("unstable") }');
  expect(await box.output(write('b', 'fn main() { print!("stable") }'))).toBe('stable');
  expect((await box.run(needing)).stderr).toMatch(/E0554[\s\S]*a:1: note: the toolchain unstable is not installed/);
  install('unstable', 'RUSTC_BOOTSTRAP=1');
  expect(await box.output(needing)).toBe('unstable');
});

test('a lock holds although the manifest has a patch that is not used', async (context) => {
  const box = sandbox(context);
  box.write('mine/Cargo.toml', '[package]\nname = "mine"\nversion = "0.1.0"\nedition = "2021"');
  box.write('mine/src/lib.rs', '');
  const script = box.script('s', 'rust', `${fenced(`${ITOA}\n[patch.crates-io]\nmine = { path = "mine" }`)}\n${MAIN}`);
  expect((await box.run(['shebang-run', 'lock', 's'])).status).toBe(0);
  expect(await box.run([script])).toMatchObject({ status: 0, stdout: '7' });
});

test('-g keeps the debugging information of a script with a manifest', async (context) => {
  const box = sandbox(context);
  const script = box.script('s', 'rust', `// shebang-run: -g\n${fenced('')}\nfn main() {}`);
  const { program } = JSON.parse(await box.output(['shebang-run', 'explain', '--json', script]));
  expect(readFileSync(program).includes('.debug_line\0')).toBe(true);
});

test('a vendored crate is followed, and so are the variables that it reads', async (context) => {
  const box = sandbox(context);
  box.write('.cargo/config.toml', '[source.crates-io]\nreplace-with = "v"\n[source.v]\ndirectory = "vendor"');
  box.write(
    'vendor/a/src/lib.rs',
    'pub const V: (&str, Option<&str>) = (env!("CARGO_PKG_VERSION"), option_env!("A_MODE"));',
  );
  box.write('vendor/a/.cargo-checksum.json', '{"files":{}}');
  const script = box.script('s', 'rust', `${fenced('[dependencies]\na = "1"')}\nfn main() { print!("{:?}", a::V) }`);
  for (const version of ['1.0.0', '1.0.1']) {
    box.write('vendor/a/Cargo.toml', `[package]\nname = "a"\nversion = "${version}"\nedition = "2021"`);
    await box.bash('sleep 0.03');
    expect(await box.output([script])).toBe(`("${version}", None)`);
  }
  expect(await box.output([script], { env: { A_MODE: 'x' } })).toBe('("1.0.1", Some("x"))');
});

test('a commit that was resolved and is gone is no dead end', async (context) => {
  const box = sandboxFor(context, 'native', 'cargo', 'git');
  box.env.CARGO_HOME = box.path('home');
  const manifest = `[dependencies]\na = { git = "file://${box.path('a')}" }`;
  for (const n of ['1', '2']) {
    await box.bash('rm -rf a home');
    box.write('a/Cargo.toml', '[package]\nname = "a"\nversion = "0.1.0"\nedition = "2021"');
    box.write('a/src/lib.rs', `pub const N: u8 = ${n};`);
    await box.bash('cd a && git init -q && git add . && git -c user.name=n -c user.email=n commit -qm m');
    expect(
      await box.output([box.script('s', 'rust', `${fenced(manifest)}\nfn main() { print!("{}", a::N) } // ${n}`)]),
    ).toBe(n);
  }
});

test('--offline on line 1 fetches nothing', async (context) => {
  const box = sandboxFor(context, 'native', 'cargo');
  box.write('s', '#!/usr/bin/env -S cargo --offline -Zscript\n---\n[dependencies]\nitoa = "1"\n---\nfn main() {}');
  const result = await box.run(['shebang-run', 's'], { env: { CARGO_HOME: box.path('home') } });
  expectFailure(result, 125, /no matching package named `itoa`/, /offline settings .* on line 1/);
});
