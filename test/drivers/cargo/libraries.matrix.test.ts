import { once } from 'node:events';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from '../../support/programs.ts';
import { expectFailure, sandboxFor } from '../../support/sandbox.ts';
import { cargoSandbox, fenced, ITOA, MAIN } from './scripts.ts';

test('the example sums up a table', async (context) => {
  const box = cargoSandbox(context);
  // Optimising its crates would be most of the test's time.
  box.env.CARGO_PROFILE_RELEASE_OPT_LEVEL = '0';
  expect(await box.output([join(ROOT, 'examples/csv-stats'), '-d;'], { input: 'name;n\na;1\nb;\na;4\n' })).toBe(
    'name  3 filled, 2 distinct\nn     2 filled, 2 distinct, from 1 to 4, mean 2.50\n',
  );
});

test('a name that sounds like the network brings no advice about it', async (context) => {
  const box = cargoSandbox(context);
  for (const crate of ['itoa = { version = "1", features = ["timeout"] }', 'offline = { path = "x509" }']) {
    const result = await box.run([box.script('s', 'rust', `${fenced(`[dependencies]\n${crate}`)}\n${MAIN}`)]);
    expectFailure(result, 125, /s:4: cargo failed: (?!.*shebang-run-script)/, /^Correct /);
  }
  // Nothing listens on a port that was just given up.
  const server = createServer();
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const index = `sparse+http://127.0.0.1:${server.address().port}/`;
  await once(server.close(), 'close');
  const script = box.script(
    's',
    'rust',
    `${fenced('[dependencies]\na = { version = "1", registry = "own" }')}\n${MAIN}`,
  );
  const env = { CARGO_REGISTRIES_OWN_INDEX: index, CARGO_NET_RETRY: '0', no_proxy: '127.0.0.1' };
  expectFailure(await box.run([script], { env }), 125, /s:4: cargo failed/, /network/);
});

test('a lock holds although the manifest has a patch that is not used', async (context) => {
  const box = cargoSandbox(context);
  box.write('mine/Cargo.toml', '[package]\nname = "mine"\nversion = "0.1.0"\nedition = "2021"');
  box.write('mine/src/lib.rs', '');
  const script = box.script('s', 'rust', `${fenced(`${ITOA}\n[patch.crates-io]\nmine = { path = "mine" }`)}\n${MAIN}`);
  expect((await box.run(['shebang-run', 'lock', 's'])).status).toBe(0);
  expect(await box.run([script])).toMatchObject({ status: 0, stdout: '7' });
});

test('a commit that was resolved and is gone is no dead end', async (context) => {
  const box = sandboxFor(context, 'native', 'cargo', 'git');
  box.env.CARGO_HOME = box.path('home');
  const manifest = `[dependencies]\na = { git = "file://${box.path('a')}" }`;
  for (const n of ['1', '2']) {
    await box.bash('rm -rf a home');
    box.write('a/Cargo.toml', '[package]\nname = "a"\nversion = "0.1.0"\nedition = "2021"');
    box.write('a/src/lib.rs', `pub const N: u8 = ${n};`);
    await box.bash('cd a && git init -q && git add . && git -c user.name=n -c user.email=n commit -qm m');
    expect(
      await box.output([box.script('s', 'rust', `${fenced(manifest)}\nfn main() { print!("{}", a::N) } // ${n}`)]),
    ).toBe(n);
  }
});
