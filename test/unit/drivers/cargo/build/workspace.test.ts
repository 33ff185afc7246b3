import { writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { hasBuildScript, readDepInfoOfScript } from '../../../../../src/drivers/cargo/build/workspace.ts';
import { folderWith } from '../../../support/folder.ts';
import { cargoOf } from '../../../support/native.ts';

test.each([
  ['package.build = "b.rs"', true],
  ['package.build = false', false],
  ['', false],
])('"%s" has a build script: %s', (toml, expected) => {
  expect(hasBuildScript(cargoOf({ toml }))).toBe(expected);
});

test("rustc's words say where its list of inputs is", () => {
  const scratch = folderWith({ 'out/tool-12.d': 'list' });
  expect(readDepInfoOfScript({ scratch })).toBeUndefined();
  writeFileSync(
    `${scratch}/rustc-words`,
    `rustc\n--crate-name\ntool\n-C\nextra-filename=-12\n--out-dir\n${scratch}/out\n`,
  );
  expect(readDepInfoOfScript({ scratch })).toBe('list');
});
