import { expect, test } from 'vitest';
import { readCargoMessages } from '../../../../../src/drivers/cargo/build/messages.ts';

const read = (...messages) => readCargoMessages(`noise\n${messages.map((one) => JSON.stringify(one)).join('\n')}\n`);

test.each([
  ['registry+https://r/index#itoa@1.0.11', 'itoa', false],
  ['path+file:///s/mine#0.1.0', 'mine', true],
  ['path+file:///s/%C3%A9#0.1.0', 'é', true],
  ['git+https://h/repo?branch=a/b#0.1.0', 'repo', false],
  ['old 0.1.0 (path+file:///s/folder)', 'old', true],
])('the id %s is that of %s', (package_id, name, isLocal) =>
  expect(read({ package_id }).crates).toMatchObject([{ name, isLocal }]),
);

test("a package's messages make one crate", () => {
  const package_id = 'path+file:///a#1.0.0';
  const artifact = {
    package_id,
    manifest_path: '/a/Cargo.toml',
    target: { name: 'a', kind: ['lib'] },
    filenames: ['f'],
  };
  expect(read({ package_id, out_dir: '/out' }, artifact, { reason: 'build-finished' }).crates).toEqual([
    {
      name: 'a',
      folder: '/a',
      isLocal: true,
      targets: [{ name: 'a', kind: ['lib'], filenames: ['f'] }],
      buildScripts: [{ out_dir: '/out', linked_paths: [] }],
    },
  ]);
});

test('the program is the last executable', () => {
  expect(read({ executable: '/a' }, { executable: '/b' }, { executable: null }).executable).toBe('/b');
});
