import { expect, test } from 'vitest';
import { keepSharedLibraries } from '../../../../../src/drivers/cargo/build/shared-libraries.ts';
import { listNames } from '../../../../../src/system/files.ts';
import { folderWith } from '../../../support/folder.ts';

const FILES = [
  'target/liba.so',
  'target/liba.rlib',
  'target/libmacro.so',
  'target/out/libb.so.1',
  'system/libc.so',
  'rust/libstd-1.so',
];

test.each([
  ['no library needs no folder', 'libmacro.so libc.so', [], []],
  ["a crate's library brings all of them along", 'liba.so', ['lib'], ['liba.so', 'libb.so.1']],
  ["Rust's own library stays in its folder", 'libstd-1.so', ['rust'], []],
])('a program that names %s', (_, program, folders, copied) => {
  const root = folderWith({ program, ...Object.fromEntries(FILES.map((file) => [file, ''])) });
  const at = (...names) => names.map((name) => `${root}/${name}`);
  const crate = {
    targets: [
      { kind: ['dylib'], filenames: at('target/liba.so', 'target/liba.rlib') },
      { kind: ['proc-macro'], filenames: at('target/libmacro.so') },
    ],
    buildScripts: [{ linked_paths: [`native=${root}/target/out`, `${root}/system`] }],
  };
  const places = {
    target: `${root}/target`,
    folder: `${root}/lib`,
    toolchain: { libraries: `${root}/rust/rustlib/host/lib` },
  };
  expect(keepSharedLibraries(`${root}/program`, [crate], places)).toEqual(at(...folders));
  expect(listNames(`${root}/lib`).sort()).toEqual(copied);
});
