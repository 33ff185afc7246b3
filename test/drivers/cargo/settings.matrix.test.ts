import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { expectFailure, sandboxFor } from '../../support/sandbox.ts';
import { ITOA, MAIN } from './scripts.ts';

test("cargo's settings hold, and without a network nothing is left half made", async (context) => {
  const box = sandboxFor(context, 'native', 'rustc', 'cargo');
  const script = box.script('s', 'rust', `---\n[dependecies]\n${ITOA}\n---\n${MAIN}`);
  const offline = { CARGO_HOME: box.path('home'), CARGO_NET_OFFLINE: 'true' };
  expectFailure(await box.run([script], { env: offline }), 125, /s:5: cargo failed: .*itoa/, /network/);
  expect(
    readdirSync(join(box.cache, 'entries')).flatMap((name) => readdirSync(join(box.cache, 'entries', name))),
  ).toEqual([]);
  const env = { CARGO_BUILD_TARGET: 'wasm32-unknown-unknown', CARGO_TARGET_DIR: box.path('target') };
  expect(await box.run([script], { env })).toMatchObject({
    stdout: '7',
    stderr: `${script}:3: warning: dependecies is ignored, because a manifest has no such key\n`,
  });
  expect(existsSync(box.path('target'))).toBe(false);
});

test("line 1's toolchain is used if it is installed, and never downloaded", async (context) => {
  const box = sandboxFor(context, 'native', 'rustup');
  const sysroot = (await box.output(['rustc', '--print', 'sysroot'])).trim();
  const install = (name, setting) => {
    for (const tool of ['rustc', 'cargo'])
      box.write(`rustup/toolchains/${name}/bin/${tool}`, `#!/bin/sh\n${setting} exec "${sysroot}/bin/${tool}" "$@"\n`);
  };
  install('usual', '');
  // An installation has this file. Two starts of rustup that both make it may find it half written.
  box.write('rustup/settings.toml', 'version = "12"\n[overrides]\n');
  Object.assign(box.env, {
    RUSTUP_HOME: box.path('rustup'),
    RUSTUP_TOOLCHAIN: 'usual',
    RUSTUP_DIST_SERVER: 'file:///none',
  });
  const write = (name, code) => ['shebang-run', box.write(name, `#!/usr/bin/env -S cargo +unstable -Zscript\n${code}`)];
  const needing = write('a', '#![feature(core_intrinsics)]\n#![allow(warnings)]\nfn main() { print!("unstable") }');
  expect(await box.output(write('b', 'fn main() { print!("stable") }'))).toBe('stable');
  expect((await box.run(needing)).stderr).toMatch(/E0554[\s\S]*a:1: note: the toolchain unstable is not installed/);
  install('unstable', 'RUSTC_BOOTSTRAP=1');
  expect(await box.output(needing)).toBe('unstable');
});

test('--offline on line 1 fetches nothing', async (context) => {
  const box = sandboxFor(context, 'native', 'cargo');
  box.write('s', '#!/usr/bin/env -S cargo --offline -Zscript\n---\n[dependencies]\nitoa = "1"\n---\nfn main() {}');
  const result = await box.run(['shebang-run', 's'], { env: { CARGO_HOME: box.path('home') } });
  expectFailure(result, 125, /no matching package named `itoa`/, /offline settings .* on line 1/);
});
