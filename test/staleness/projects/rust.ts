const crate = (name, more = '') => `[package]\nname = "${name}"\nversion = "0.1.0"\nedition = "2021"\n${more}`;
const TRIPLE = `${process.arch === 'arm64' ? 'AARCH64' : 'X86_64'}_UNKNOWN_LINUX_GNU`;
const OF_PARENT = {
  CARGO: '/bin/false',
  CARGO_PKG_NAME: 'parent',
  CARGO_MANIFEST_DIR: '/',
  CARGO_FEATURE_X: '1',
  OUT_DIR: '/',
  RUST_LOG: 'x',
};
const IRRELEVANT = [
  [/(^probed |\/)(\.git|HEAD)(\/|$)/, 'cargo asks git which files a package has, and we take them all'],
  [/\/README(\.\w+)?$/, 'it only fills in a field of the manifest'],
  [/\/(src\/(main\.rs|bin)|examples|tests|benches)$/, "a library's other targets are not built"],
];

export const WITH_CRATES = {
  needs: ['rustc', 'cargo'],
  script: 'repo/app/s',
  files: {
    'repo/app/s': `#!/usr/bin/env shebang-run rust
---
[dependencies]
member = { path = "../crates/member" }
undeclared = { path = "undeclared" }
[lints.rust]
unexpected_cfgs = "allow"
---
mod near;
fn main() {
  println!("{:?}", (near::V, include_str!("../text"), option_env!("OWN"), other_name::show(), undeclared::V, undeclared::MADE));
  println!("{:?}", (cfg!(panic = "abort"), cfg!(flagged), option_env!("OLD_NAME"), std::env::var("AT_RUN").ok()));
}`,
    'repo/app/near.rs': 'pub const V: &str = "v0";',
    'repo/text': 'v0',
    'repo/crates/Cargo.toml': '[workspace]\nmembers = ["member"]\npackage.version = "1.0.0-v0"',
    'repo/crates/member/Cargo.toml': '[package]\nname = "member"\nversion.workspace = true\n[lib]\nname = "other_name"',
    'repo/crates/member/src/lib.rs': `pub fn show() -> String { format!("v0 {} {} {:?}", env!("CARGO_PKG_VERSION"), env!("BUILT"), option_env!("IN_CRATE")) }`,
    'repo/crates/member/build.rs': `fn main() {
  println!("cargo:rerun-if-changed=data\\ncargo:rerun-if-env-changed=DECLARED");
  let mut texts: Vec<_> = std::fs::read_dir("data").unwrap().map(|file| std::fs::read_to_string(file.unwrap().path()).unwrap()).collect();
  texts.sort();
  println!("cargo:rustc-env=BUILT={:?} {:?}", texts, std::env::var(["DECL", "ARED"].concat()));
}`,
    'repo/crates/member/data/a': 'v0',
    'repo/app/undeclared/Cargo.toml': crate('undeclared', '[dependencies]\nmaker = { path = "../maker" }'),
    'repo/app/undeclared/src/lib.rs': 'pub const V: &str = env!("BUILT"); pub const MADE: &str = maker::make!();',
    'repo/app/undeclared/build.rs': `fn main() { println!("cargo:rustc-env=BUILT={:?}", (std::fs::read_to_string("deep/v.txt").ok(), std::path::Path::new("new").exists(), std::env::var("SILENT"))) }`,
    'repo/app/undeclared/deep/v.txt': 'v0',
    'repo/app/maker/Cargo.toml': crate('maker', '[lib]\nproc-macro = true'),
    'repo/app/maker/src/lib.rs': `#[proc_macro] pub fn make(_: proc_macro::TokenStream) -> proc_macro::TokenStream {
  format!("{:?}", std::fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/word")).unwrap()).parse().unwrap()
}`,
    'repo/app/maker/word': 'v0',
  },
  additions: {
    'repo/crates/member/data/b': 'b',
    'repo/app/undeclared/new': '',
    'repo/.cargo/config': '[env]\nOLD_NAME = "set"',
    '.cargo/config.toml': '[env]\nAT_RUN = "set"\n[patch.crates-io]\nmaker = { path = "repo/app/maker" }',
  },
  variables: {
    OWN: '1',
    IN_CRATE: '1',
    DECLARED: '1',
    SILENT: '1',
    CARGO_PROFILE_RELEASE_PANIC: 'abort',
    [`CARGO_TARGET_${TRIPLE}_RUSTFLAGS`]: '--cfg flagged',
  },
  harmless: {
    files: ['repo/app/run.log', 'repo/app/target/debug/x', 'repo/app/undeclared/target/debug/x'],
    variables: OF_PARENT,
  },
  irrelevant: IRRELEVANT,
  ofPlanner: [
    [
      /^listed repo(\/app)?$/,
      'each name gets a link for rustc, and a file that is opened through a link shows as read',
    ],
    [/^probed repo\/app\/src\/lib\.rs$/, 'cargo is told to ignore such a file, so the program is the same with it'],
  ],
};

export const WITHOUT_MANIFEST = {
  needs: ['rustc', 'ar', 'rustup'],
  script: 'repo/app/s',
  files: {
    'repo/app/s': `#!/usr/bin/env shebang-run rust
// shebang-run: @flags --extern other=libother.rlib
mod near;
fn main() { println!("{:?}", (near::V, near::deep::V, include_str!("../text"), option_env!("OWN"), option_env!("PICKED"), cfg!(v1), other::V)) }`,
    'repo/app/near.rs': 'pub mod deep; pub const V: &str = "v0";',
    'repo/app/near/deep.rs': 'pub const V: &str = "v0";',
    'repo/app/flags': '--cfg\nv0\n',
    'repo/text': 'v0',
  },
  async setUp(box) {
    await box.output([
      'rustc',
      '--crate-type=rlib',
      '--out-dir=repo/app',
      box.write('other.rs', 'pub const V: u8 = 1;'),
    ]);
    const sysroot = (await box.output(['rustc', '--print', 'sysroot'])).trim();
    box.write('toolchain/bin/rustc', `#!/bin/sh\nPICKED=1 exec "${sysroot}/bin/rustc" "$@"\n`);
    box.write('toolchain/lib/empty', '');
  },
  additions: { 'repo/rust-toolchain.toml': '[toolchain]\npath = "ROOT/toolchain"' },
  variables: { OWN: '1' },
  harmless: { files: ['repo/app/run.log', 'repo/app/unused.rs'], variables: OF_PARENT },
  ofPlanner: [
    [/^probed repo\/app\/(2021|v0|other|other=.*)$/, "the planner tries whether an option's value is a file"],
  ],
};
