import { join } from 'node:path';
import { inject } from 'vitest';
import { describeTool } from './compare.ts';

const main = (body) => `fn main() { ${body} }`;
const show = (...expressions) => main(expressions.map((text) => `println!("{:?}", ${text});`).join(' '));
const fenced = (manifest, code) => `---\n${manifest}\n---\n${code}`;
const crate = (name, more = '') => `[package]\nname = "${name}"\nversion = "0.1.0"\nedition = "2021"\n${more}`;
const atRun = (name) => `std::env::var("${name}")`;
const MINE = '[dependencies]\nmine = { path = "mine" }';
const OVERFLOW = 'println!("before"); println!("{}", std::hint::black_box(255u8) + 1)';
const PACKAGE = ['NAME', 'VERSION', 'VERSION_MINOR', 'VERSION_PRE', 'AUTHORS', 'DESCRIPTION', 'LICENSE', 'README'];

describeTool(
  'cargo -Zscript',
  {
    needs: ['cargo', 'rustc'],
    firstLine: '#!/usr/bin/env -S cargo -Zscript',
    file: 'tool.rs',
    stock: (script) => ['cargo', '-q', '-Zscript', script],
    stockEnv: () => ({
      RUSTC_BOOTSTRAP: '1',
      CARGO_TARGET_DIR: join(inject('root'), 'target'),
      CARGO_BUILD_BUILD_DIR: join(inject('root'), 'target'),
    }),
  },
  {
    'checks for overflow without frontmatter': { code: main(OVERFLOW), status: 101 },
    'has the newest edition and debug assertions': {
      code: main('if let Some(n) = Some(1) && cfg!(debug_assertions) { println!("{n}") }'),
    },
    'has no extension, and gets its arguments and input': {
      file: 'tool',
      code: show('std::env::args().skip(1).collect::<Vec<_>>()', 'std::io::read_to_string(std::io::stdin()).unwrap()'),
      args: ['--help', 'a b', ''],
      input: 'text',
    },
    'ends with its own status': { code: main('println!("bye"); std::process::exit(7)'), status: 7 },
    'knows its default package': {
      file: '1é_my.tool.rs',
      code: show(
        'env!("CARGO_PKG_NAME")',
        'env!("CARGO_PKG_VERSION")',
        'env!("CARGO_CRATE_NAME")',
        'env!("CARGO_BIN_NAME")',
        'module_path!()',
      ),
    },
    'checks for overflow with a manifest in a comment, and may be called test': {
      file: 'test.rs',
      code: `//! \`\`\`cargo\n//! \`\`\`\n${main(`println!(env!("CARGO_PKG_NAME")); ${OVERFLOW}`)}`,
      status: 101,
    },
    'knows its package as it runs': {
      code: fenced(
        '[package]\nname = "own"\nversion = "1.2.3-rc.1"\nauthors = ["a", "b"]\ndescription = "d"',
        show(...PACKAGE.map((key) => atRun(`CARGO_PKG_${key}`))),
      ),
    },
    'knows its folder and file, in a module and as it runs': {
      code: `mod near;\n${show('near::PLACE', atRun('CARGO_MANIFEST_DIR'), atRun('CARGO_MANIFEST_PATH'))}`,
      files: { 'near.rs': 'pub const PLACE: [&str; 2] = [env!("CARGO_MANIFEST_DIR"), env!("CARGO_MANIFEST_PATH")];' },
    },
    'includes files by either kind of path': {
      code: show('include_str!("a.txt")', 'include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/a.txt"))', 'line!()'),
      files: { 'a.txt': 'a' },
    },
    'includes a manifest beside it, and a file above from an included one': {
      file: 'app/tool.rs',
      code: `include!("more.rs");\n${show('include_str!("Cargo.toml")', 'ABOVE')}`,
      files: {
        'app/Cargo.toml': crate('beside'),
        'app/more.rs': 'const ABOVE: &str = include_str!("../a.txt");',
        'a.txt': 'a',
      },
    },
    'has the features of line 1, and the dev profile of its settings': {
      firstLine: '#!/usr/bin/env -S cargo -Zscript run --features x --manifest-path',
      stock: (script) => ['cargo', '-q', '-Zscript', 'run', '--features', 'x', '--manifest-path', script],
      code: fenced('[features]\nx = []', main(`${OVERFLOW}; println!("{}", cfg!(feature = "x"))`)),
      files: { '.cargo/config.toml': '[profile.dev]\noverflow-checks = false' },
    },
    'gets the [env] of its settings': {
      code: show('env!("PLAIN")', ...['PLAIN', 'KEPT', 'FORCED', 'PLACE'].map(atRun)),
      files: {
        '.cargo/config.toml':
          '[env]\nPLAIN = "1"\nKEPT = "2"\nFORCED = { value = "3", force = true }\nPLACE = { value = "sub", relative = true }',
      },
      env: { KEPT: 'caller', FORCED: 'caller' },
    },
    'gets the rustflags of its settings': {
      code: `#![allow(unexpected_cfgs)]\n${show('cfg!(flagged)')}`,
      files: { '.cargo/config.toml': '[build]\nrustflags = ["--cfg", "flagged"]' },
    },
    'uses a renamed crate, and its own features': {
      code: fenced(
        '[dependencies]\ndigits = { package = "itoa", version = "=1.0.11", optional = true }\n[features]\ndefault = ["digits"]',
        show('digits::Buffer::new().format(7)', 'cfg!(feature = "digits")'),
      ),
    },
    'obeys the dev profile, and not the release profile': {
      code: fenced(
        '[profile.dev]\noverflow-checks = false\n[profile.release]\ndebug-assertions = false',
        main(`${OVERFLOW}; println!("{}", cfg!(debug_assertions))`),
      ),
    },
    'has the dev profile that variables on line 1 choose': {
      firstLine: '#!/usr/bin/env -S CARGO_PROFILE_DEV_OVERFLOW_CHECKS=false cargo -Zscript',
      stock: (script) => [script],
      code: main(OVERFLOW),
    },
    'is built for release when line 1 says so': {
      firstLine: '#!/usr/bin/env -S cargo -Zscript run --release --manifest-path',
      stock: (script) => ['cargo', '-q', '-Zscript', 'run', '--release', '--manifest-path', script],
      code: main(OVERFLOW),
    },
    'checks for overflow in a local crate': {
      code: fenced(MINE, main('mine::add()')),
      files: { 'mine/Cargo.toml': crate('mine'), 'mine/src/lib.rs': `pub fn add() { ${OVERFLOW} }` },
      status: 101,
    },
    'has a patch that is used, and one that is not': {
      code: fenced(
        '[dependencies]\nitoa = "0.1"\n[patch.crates-io]\nitoa = { path = "itoa" }\nmine = { path = "mine" }',
        show('itoa::N'),
      ),
      files: {
        'itoa/Cargo.toml': crate('itoa').replace('0.1.0', '0.1.99'),
        'itoa/src/lib.rs': 'pub const N: u8 = 1;',
        'mine/Cargo.toml': crate('mine'),
        'mine/src/lib.rs': '',
      },
    },
    'uses a crate that is a dylib': {
      code: fenced(MINE, show('mine::n()')),
      files: {
        'mine/Cargo.toml': crate('mine', '[lib]\ncrate-type = ["dylib"]'),
        'mine/src/lib.rs': 'pub fn n() -> u8 { 1 }',
      },
    },
    'uses a crate that builds a shared library': {
      code: fenced(MINE, show('unsafe { mine::n() }')),
      files: {
        'mine/Cargo.toml': crate('mine'),
        'mine/n.c': 'int n(void) { return 4; }',
        'mine/src/lib.rs': '#[link(name = "n")] extern "C" { pub fn n() -> i32; }',
        'mine/build.rs': main(`let out = std::env::var("OUT_DIR").unwrap();
std::process::Command::new("cc").args(["-shared", "-fPIC", "n.c", "-o", &format!("{out}/libn.so")]).status().unwrap();
println!("cargo:rustc-link-search=native={out}")`),
      },
    },
    'has unstable features when line 1 unlocks them': {
      firstLine: '#!/usr/bin/env -S RUSTC_BOOTSTRAP=1 cargo -Zscript',
      code: `#![feature(core_intrinsics)]\n#![allow(warnings)]\n${show('std::intrinsics::likely(true)')}`,
    },
  },
);
