import { join } from 'node:path';
import { inject } from 'vitest';
import { ROOT } from '../../support/programs.ts';
import { describeTool } from './compare.ts';

const RUST_SCRIPT = join(ROOT, 'tools/cargo/bin/rust-script');
const main = (body) => `fn main() { ${body} }`;
const manifest = (text) => `//! \`\`\`cargo\n${text.replace(/^/gm, '//! ')}\n//! \`\`\`\n`;
const ITOA = '[dependencies]\nitoa = "=1.0.11"';
const SEVEN = main('println!("{}", itoa::Buffer::new().format(7))');
const OVERFLOW = main('println!("{}", cfg!(debug_assertions)); println!("{}", std::hint::black_box(255u8) + 1)');

describeTool(
  'rust-script',
  {
    needs: ['cargo', RUST_SCRIPT],
    firstLine: '#!/usr/bin/env rust-script',
    file: 'tool.rs',
    stock: (script) => [RUST_SCRIPT, script],
    stockEnv: () => ({ XDG_CACHE_HOME: join(inject('root'), 'peers') }),
  },
  {
    'has no extension, and gets its arguments and input': {
      file: 'tool',
      code: main(
        'println!("{:?} {:?}", std::env::args().skip(1).collect::<Vec<_>>(), std::io::read_to_string(std::io::stdin()))',
      ),
      args: ['a b', '', '--flag'],
      input: 'text',
    },
    'is named .ers': { file: 'tool.ers', code: main('println!("{}", line!())') },
    'has a manifest in a doc comment': { code: manifest(ITOA) + SEVEN },
    'has a manifest in a block comment': { code: `/*!\n/* nested */\n\`\`\`cargo\n${ITOA}\n\`\`\`\n*/\n${SEVEN}` },
    'has a short manifest': { code: `// cargo-deps: itoa="=1.0.11"\n${SEVEN}` },
    'names a crate on line 1': {
      firstLine: '#!/usr/bin/env -S rust-script --dep itoa=1.0.11 -dcfg-if={version=\\"1\\"}',
      stock: (script) => [RUST_SCRIPT, '--dep', 'itoa=1.0.11', '-dcfg-if={version="1"}', script],
      code: `extern crate cfg_if;\n${SEVEN}`,
    },
    'has an empty workspace': { code: manifest(`${ITOA}\n[workspace]`) + SEVEN },
    'has no main function, and may use ?': {
      code: 'let n: u8 = "7".parse()?;\nprintln!("{n}");\n"x".parse::<u8>()?;',
      status: 1,
    },
    'has no main function but in a comment and a string': {
      code: '// no fn main here\n/* /* */ fn main */\nprintln!("fn main() {{}}");',
    },
    'has a main function that returns a status': {
      code: 'pub fn main() -> std::process::ExitCode { println!("bye"); 3.into() }',
      status: 3,
    },
    'does not check for overflow': { code: OVERFLOW },
    'checks for overflow when line 1 says --debug': {
      firstLine: '#!/usr/bin/env -S rust-script --debug',
      stock: (script) => [RUST_SCRIPT, '--debug', script],
      code: manifest('[profile.release]\noverflow-checks = false') + OVERFLOW,
      status: 101,
    },
    'has checks and its dev-dependencies when line 1 says --test': {
      firstLine: '#!/usr/bin/env -S rust-script --test',
      stock: (script) => [RUST_SCRIPT, '--test', script],
      // The report of the tests would have a time in it.
      code: `${manifest(ITOA.replace('[', '[dev-'))}fn main() {}
#[test] fn t() { std::process::exit(itoa::Buffer::new().format(70).len() as i32 + cfg!(debug_assertions) as i32) }`,
      env: { RUST_TEST_THREADS: '1' },
      status: 3,
    },
    'has a version and the 2021 edition without a manifest': {
      code: main('let gen = env!("CARGO_PKG_VERSION"); println!("{gen}")'),
    },
    'knows where it is, as it is compiled and as it runs': {
      file: '1My.tool.rs',
      code: main(
        `println!("{} {:?}", env!("RUST_SCRIPT_BASE_PATH"), ["PATH", "SAFE_NAME", "PKG_NAME"].map(|name| std::env::var(format!("RUST_SCRIPT_{name}"))))`,
      ),
    },
    'has modules and included files beside it': {
      code: `mod near;\n${main('println!("{} {}", near::N, include_str!("a.txt"))')}`,
      files: { 'near.rs': 'pub const N: u8 = 1;', 'a.txt': 'a' },
    },
    'has a build script and a local crate': {
      code:
        manifest('[package]\nbuild = "make.rs"\n[dependencies]\nmine = { path = "mine" }') +
        main('println!("{} {}", env!("MADE"), mine::N)'),
      files: {
        'make.rs': main('println!("cargo:rustc-env=MADE=yes")'),
        'mine/Cargo.toml': '[package]\nname = "mine"\nversion = "0.1.0"\nedition = "2021"',
        'mine/src/lib.rs': 'pub const N: u8 = 1;',
      },
    },
    panics: { code: main('println!("before"); panic!()'), status: 101 },
  },
);
