import { expect, test } from 'vitest';
import { noteOnToolchain, withConfiguredProfile } from '../../../../../src/drivers/cargo/build/compile.ts';
import { cargoOf } from '../../../support/native.ts';

test("cargo's settings win over the manifest's dev profile", () => {
  const cargo = cargoOf({
    toml: 'profile.dev = { panic = "unwind", lto = true }',
    settings: { devProfile: { panic: 'abort' } },
  });
  expect(withConfiguredProfile(cargo).data.profile).toEqual({ dev: { panic: 'abort', lto: true } });
});

const NOTE = '/scripts/tool:1: note: the toolchain nightly is not installed, so rustc 1.85.0 was used\n';

test.each([
  ['a missing toolchain is noted', 'cargo +nightly', {}, NOTE],
  ['a missing toolchain in a variable is noted', 'RUSTUP_TOOLCHAIN=nightly cargo', {}, NOTE],
  ['an installed toolchain is not noted', 'cargo +nightly', { RUSTUP_TOOLCHAIN: 'nightly-x' }, ''],
  ['no toolchain, no note', 'cargo', {}, ''],
])('%s', (_, command, variables, note) => {
  expect(noteOnToolchain(cargoOf({ text: `#!/usr/bin/env -S ${command} -Zscript`, toolchain: { variables } }))).toBe(
    note,
  );
});
