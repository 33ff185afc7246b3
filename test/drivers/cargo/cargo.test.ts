import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT, which } from '../../support/programs.ts';
import { expectFailure, sandboxFor } from '../../support/sandbox.ts';
import { cargoSandbox, fenced, ITOA, MAIN } from './scripts.ts';

test('scripts share compiled crates, in a store that is counted and cleaned, and a warm run needs no cargo', async (context) => {
  const box = sandboxFor(context, 'native', 'rustc', 'cargo');
  box.write('bin/cargo', `#!/bin/sh\necho cargo >>"${box.path('log')}"\nexec "${which('cargo')}" "$@"\n`);
  box.env.PATH = `${box.path('bin')}:${box.env.PATH}`;
  box.env.RUSTC_WRAPPER = box.write('wrapper', `#!/bin/sh\necho "$3" >>"${box.path('log')}"\nexec "$@"\n`);
  const scripts = ['one', 'two/one', 'three'].map((name) =>
    box.script(name, 'rust', `${fenced(ITOA)}\n${MAIN.replace('7', name.length)}`),
  );
  expect(await Promise.all(scripts.map((script) => box.output([script])))).toEqual(['3', '7', '5']);
  expect(box.read('log').match(/^itoa$/gm)).toHaveLength(1);
  const log = box.read('log');
  await box.bash('touch one');
  expect(await box.output([scripts[0]])).toBe('3');
  expect(box.read('log')).toBe(log);

  const store = join(box.cache, 'entries/00000000-cargo');
  const { bytes } = JSON.parse(await box.output(['shebang-run', 'cache', 'info', '--json']));
  expect(bytes).toBeGreaterThan((Number.parseInt(await box.output(['du', '-sk', store]), 10) * 1024) / 2);
  await box.run(['shebang-run', 'cache', 'clean']);
  expect(existsSync(store)).toBe(false);
});

test('errors and panics name the real file and line', async (context) => {
  const box = cargoSandbox(context);
  box.write('near.rs', '\npub fn fail() { panic!() }');
  const run = (body, ...words) => box.run([box.script('s', 'rust', `${fenced('')}\n${body}`), ...words]);
  const panicking = 'mod near; fn main() { assert!(std::env::args().count() == 1); near::fail() }';
  expect(await run(panicking, 'x')).toMatchObject({
    status: 101,
    stderr: expect.stringContaining(`${box.path('s')}:5:23`),
  });
  expect((await run(panicking)).stderr).toContain(`${box.path('near.rs')}:2`);
  const { status, stderr } = await run('fn main() { missing }');
  expect([status, stderr.includes(`${box.path('s')}:5:13`), stderr.includes(box.cache)]).toEqual([1, true, false]);
});

test('a lock is obeyed, and one that does not fit says what to run', async (context) => {
  const box = cargoSandbox(context);
  const write = (manifest) => box.script('s', 'rust', `${fenced(manifest)}\n${MAIN}`);
  const lock = (...words) => box.run(['shebang-run', 'lock', ...words, 's']);
  const versions = async () =>
    JSON.parse(await box.output(['shebang-run', 'explain', '--json', 's'])).libraries.map(
      ({ name, version }) => `${name} ${version}`,
    );
  const script = write(ITOA);
  await lock();
  const format1 = readFileSync(join(ROOT, 'test/script/locks/format-1-cargo.lock'), 'utf8');
  expect(box.read('s.lock')).toBe(format1);

  write('[dependencies]\nitoa = "1"');
  expectFailure(await box.run([script]), 125, /no longer fits the script: it lacks itoa = 1/, /shebang-run lock /);
  expect((await lock('--check')).status).toBe(1);
  await lock();
  expect([await box.output([script]), await versions(), (await lock('--check')).status]).toEqual([
    '7',
    ['itoa 1.0.11'],
    0,
  ]);
  box.write('s.lock', box.read('s.lock').replace(/checksum = "..../, 'checksum = "0000'));
  expectFailure(await box.run([script]), 125, /itoa v1\.0\.11 does not match its checksum/, /lock --update/);
  await lock('--update');
  expect(await versions()).not.toEqual(['itoa 1.0.11']);
});
