import { expect, test } from 'vitest';
import {
  foldersForMacros,
  variablesNamedIn,
  watchCrate,
  watchManifest,
} from '../../../../../src/drivers/cargo/inputs/crates.ts';
import { folderWith } from '../../../support/folder.ts';
import { buildContextOf, stampedBelow, subjectsOf } from '../../../support/native.ts';

/** Guards a crate in `a/`, whose build script, if it has one, printed `printed`. */
function watched({ isLocal = true, printed = undefined, kind = 'lib', files = {}, scope = {}, searched = [] }) {
  const root = folderWith({
    'a/Cargo.toml': '',
    'a/src/lib.rs': '"IN_SOURCE"',
    'a/data': '',
    'a/target/junk': '',
    'a/.hg/junk': '',
    'target/a.d': 'out: src/lib.rs\n# env-dep:MODE=1\n# env-dep:CARGO_PKG_NAME=a',
    ...(printed && { 'target/output': printed }),
    ...files,
  });
  const folder = `${root}/a`;
  const crate = {
    name: 'a',
    folder,
    isLocal,
    targets: [{ name: 'a', kind: [kind], filenames: [`${root}/target/liba.so`] }],
    buildScripts: printed === undefined ? [] : [{ out_dir: `${root}/target/out`, linked_paths: searched }],
  };
  const context = buildContextOf();
  watchCrate(crate, { context, realPathOf: (path) => path, ownFolder: '/own', scriptDirectory: '/scripts', ...scope });
  const { inputs } = context;
  // The guard on src/lib only says that no src/lib/mod.rs exists.
  return { inputs, files: stampedBelow(inputs, folder).filter((name) => name !== 'src/lib') };
}

test.each([
  ['a local crate has its manifest and sources', {}, ['Cargo.toml', 'src/lib.rs']],
  ['a downloaded crate has none', { isLocal: false, printed: 'cargo:rerun-if-changed=data' }, []],
  [
    'a vendored crate has its checksums',
    { isLocal: false, files: { 'a/.cargo-checksum.json': '' } },
    ['.cargo-checksum.json', 'Cargo.toml'],
  ],
  [
    'a build script adds what it declares',
    { printed: 'cargo::rerun-if-changed=other' },
    ['Cargo.toml', 'other', 'src/lib.rs'],
  ],
  ['a build script that declares no file adds the package', { printed: 'hello' }, ['Cargo.toml', 'data', 'src/lib.rs']],
  [
    'a macro that reads files adds the package',
    { scope: { hasReadingMacros: true } },
    ['Cargo.toml', 'data', 'src/lib.rs'],
  ],
  [
    'a build script adds the archives that it links',
    { printed: 'cargo:rerun-if-changed=Cargo.toml\ncargo:rustc-link-lib=static=z', searched: ['native=c'] },
    ['Cargo.toml', 'c/libz.a', 'src/lib.rs'],
  ],
  [
    'a build script adds the files that it gives the linker',
    { printed: 'cargo:rerun-if-changed=Cargo.toml\ncargo:rustc-link-arg-bins=data' },
    ['Cargo.toml', 'data', 'src/lib.rs'],
  ],
])('guarded files: %s', (_, given, expected) => expect(watched(given).files).toEqual(expected));

test.each([true, false])("a crate's variables are guarded, except for cargo's own (local: %s)", (isLocal) => {
  const { inputs } = watched({ isLocal, printed: 'cargo:rerun-if-env-changed=CC\ncargo:rerun-if-env-changed=OUT_DIR' });
  expect([subjectsOf(inputs, 'variable'), subjectsOf(inputs, 'variables')]).toEqual([['MODE'], ['CC']]);
});

test.each([
  ['proc-macro', ['IN_SOURCE']],
  ['custom-build', ['IN_SOURCE']],
  ['lib', []],
])('the literals of a %s guard %j', (kind, expected) => {
  expect(subjectsOf(watched({ kind }).inputs, 'variables')).toEqual(expected);
});

test("without a build script's output, the build is uncacheable", () => {
  expect([...watched({ printed: '' }).inputs.uncacheableReasons]).toEqual([
    'cargo does not show what the build script of a reads',
  ]);
});

test('a manifest guards the workspaces that it may inherit from, and the files that cargo discovers', () => {
  const [root, context] = [folderWith({ 'a/Cargo.toml': 'package.workspace = "../w"' }), buildContextOf()];
  watchManifest(`${root}/a`, context);
  expect(stampedBelow(context.inputs, root)).toEqual(['Cargo.toml', 'a/Cargo.toml', 'w/Cargo.toml']);
  expect(stampedBelow(context.inputs, root, 'fileKind')).toEqual(['a/build.rs', 'a/src/lib.rs']);
});

test.each([
  ['a literal in capitals', '"MY_FLAG2" "A" "Word"', ['MY_FLAG2']],
  ['the argument of var', 'var("a") var_os( "b")', ['a', 'b']],
  ["not the shell's own", '"PWD" "OLDPWD" "SHLVL"', []],
  ["not cargo's own", '"OUT_DIR" "TARGET" "PROFILE" "RUST_SCRIPT_PATH"', []],
])('variables in code: %s', (_, code, expected) => expect(variablesNamedIn(code)).toEqual(expected));

test('a macro may read all of a crate that the script is outside of', () => {
  expect(foldersForMacros('/a', '/ab')).toEqual(['/a']);
});

test('of a crate around the script, a macro may read only the folders beside the way to the script', () => {
  const root = folderWith({ 'src/f': '', 'target/f': '', 'tools/data/f': '' });
  expect(foldersForMacros(root, `${root}/tools`)).toEqual([`${root}/tools/data`, `${root}/src`]);
});
