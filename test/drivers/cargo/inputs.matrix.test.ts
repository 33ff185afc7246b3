import { readdirSync, statSync, utimesSync } from 'node:fs';
import { expect, test } from 'vitest';
import { need } from '../../support/programs.ts';
import { cargoSandbox, fenced } from './scripts.ts';

test('modules, included files, local crates and variables are found beside the script, and followed', async (context) => {
  const box = cargoSandbox(context);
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

test('a vendored crate is followed, and so are the variables that it reads', async (context) => {
  const box = cargoSandbox(context);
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

test('a large repository is built once, and an edit does not have cargo ask rustc about itself', async (context) => {
  const box = cargoSandbox(context);
  need(context, 'git');
  box.write(
    'Cargo.toml',
    '[package]\nname = "repo"\nversion = "0.1.0"\nedition = "2021"\n[dependencies]\nread = { path = "read" }',
  );
  box.write('src/lib.rs', 'pub const N: u8 = read::read!("dist/n");');
  box.write(
    'read/Cargo.toml',
    '[package]\nname = "read"\nversion = "0.1.0"\nedition = "2021"\n[lib]\nproc-macro = true',
  );
  box.write(
    'read/src/lib.rs',
    `use proc_macro::TokenStream as T;
#[proc_macro] pub fn read(name: T) -> T {
    let path = format!("{}/../{}", env!("CARGO_MANIFEST_DIR"), name.to_string().trim_matches('"'));
    std::fs::read_to_string(path).unwrap().parse().unwrap()
}`,
  );
  box.write('dist/n', '1');
  box.write('.gitignore', 'node_modules\ndist\n');
  await box.bash(
    'git init -q && mkdir node_modules data && cd data && touch {1..6000} && cd ../node_modules && touch {1..6000}',
  );
  box.env.RUSTC_WRAPPER = box.write('tools/log', '#!/bin/sh\necho "$*" >>"$0.txt"\nexec "$@"\n');
  const write = (text) =>
    box.script(
      'tools/s',
      'rust',
      `${fenced('[dependencies]\nrepo = { path = ".." }')}\nfn main() { print!("${text}{}", repo::N) }`,
    );
  const callsOfRustc = async (expected) => {
    box.write('tools/log.txt', '');
    await box.bash('sleep 0.03');
    expect(await box.output([box.path('tools/s')])).toBe(expected);
    return box.read('tools/log.txt').split('\n').filter(Boolean).length;
  };
  write('a');
  await callsOfRustc('a1');
  box.write('node_modules/new', '');
  expect(await callsOfRustc('a1')).toBe(0);
  write('b');
  expect(await callsOfRustc('b1')).toBe(1);
  box.write('dist/n', '2');
  await callsOfRustc('b2');
});

test('a script that writes into its own crate is built once, if no macro can read a file', async (context) => {
  const box = cargoSandbox(context);
  const serde = 'serde = { version = "1", features = ["derive"] }';
  box.write('Cargo.toml', `[package]\nname = "repo"\nversion = "0.1.0"\nedition = "2021"\n[dependencies]\n${serde}`);
  box.write('src/lib.rs', '#[derive(serde::Serialize)] pub struct Row; pub const REPORT: &str = "docs/report";');
  box.write('docs/report', '');
  box.env.RUSTC_WRAPPER = box.write('tools/log', '#!/bin/sh\necho "$*" >>"$0.txt"\nexec "$@"\n');
  const main = 'fn main() { std::fs::write(repo::REPORT, std::process::id().to_string()).unwrap() }';
  const script = box.script('tools/s', 'rust', `${fenced('[dependencies]\nrepo = { path = ".." }')}\n${main}`);
  await box.bash('sleep 0.03');
  await box.output([script]);
  box.write('tools/log.txt', '');
  await box.output([script]);
  expect(box.read('tools/log.txt')).toBe('');
});
