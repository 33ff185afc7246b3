import { expect, test } from 'vitest';
import { macrosMayReadFiles } from '../../../../../src/drivers/cargo/inputs/macros.ts';
import { folderWith } from '../../../support/folder.ts';

function crateOf(name, kind, code) {
  const folder = folderWith({
    [`${name}.d`]: 'out: a\\ b.rs\n\na\\ b.rs:\n',
    ...(code !== undefined && { 'a b.rs': code }),
  });
  return { name, folder, targets: [{ name, kind: [kind], filenames: [`${folder}/lib${name}.so`] }] };
}

test.each([
  'use std::fs;',
  'p.read_dir()',
  'p.read_link()',
  'p.exists()',
  'p.try_exists()',
  'Path::is_file(p)',
  'p.is_dir()',
  'p.is_symlink()',
  'p.metadata()',
  'p.symlink_metadata()',
  'p.canonicalize()',
  'use std::process;',
  'process::Command',
  'extern "C" {',
  'extern {',
])('a macro with %s may read files', (code) =>
  expect(macrosMayReadFiles([crateOf('m', 'proc-macro', code)], [])).toBe(true),
);

test.each([
  'let refs = 1;',
  '  // std::fs',
  'extern crate a;',
  'extern "C" fn f() {}',
  'let exists = 1;',
  'fn process() {}',
])('a macro with %s reads none', (code) => {
  expect(macrosMayReadFiles([crateOf('m', 'proc-macro', code)], [])).toBe(false);
});

test('a macro whose source or list is missing may read files', () => {
  const crate = crateOf('m', 'proc-macro', undefined);
  expect(macrosMayReadFiles([crate], [])).toBe(true);
  expect(macrosMayReadFiles([{ ...crate, targets: [{ name: 'm', kind: ['proc-macro'], filenames: [] }] }], [])).toBe(
    true,
  );
});

test('a library counts only if a macro depends on it, at any depth', () => {
  const crates = [crateOf('m', 'proc-macro', ''), crateOf('deep', 'lib', 'std::fs')];
  const locked = [
    { name: 'm', dependencies: ['near 1.0.0'] },
    { name: 'near', dependencies: ['deep'] },
  ];
  expect([macrosMayReadFiles(crates, locked), macrosMayReadFiles(crates, [])]).toEqual([true, false]);
});

test("a dependency's build script does not count", () => {
  const crates = [crateOf('m', 'proc-macro', ''), crateOf('b', 'custom-build', 'std::fs')];
  expect(macrosMayReadFiles(crates, [{ name: 'm', dependencies: ['b'] }])).toBe(false);
});
