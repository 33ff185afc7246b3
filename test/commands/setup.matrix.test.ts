import { execFileSync } from 'node:child_process';
import { cpSync, readdirSync, readFileSync, renameSync } from 'node:fs';
import { dirname } from 'node:path';
import { expect, test } from 'vitest';
import { installCopy } from '../support/install.ts';
import { NO_JDK } from '../support/jdk.ts';
import { need, OLDEST_NODE } from '../support/programs.ts';
import { expectFailure, sandboxFor } from '../support/sandbox.ts';

function install(context, variables = NO_JDK) {
  const box = sandboxFor(context, 'native');
  Object.assign(box.env, variables);
  box.env.PATH = `${installCopy(box.path('own "copy"'))}:${process.env.PATH}`;
  const isNative = () => box.read('own "copy"/dist/shebang-run').startsWith('\x7fELF');
  const expectToRun = async (name, env) =>
    expect(await box.output([box.write(name, '#!/usr/bin/env -S shebang-run /bin/sh\necho ran')], { env })).toBe(
      'ran\n',
    );
  return { box, isNative, expectToRun };
}

test("keeps V8's code for every function of the planner, in a form that V8 takes back", async (context) => {
  const { box } = install(context);
  expect((await box.run(['shebang-run', 'setup'])).status).toBe(0);
  const dist = box.path('own "copy"/dist');
  const kept = readdirSync(dist).find((name) => /^uncached\.cjs\..*\.v8$/.test(name));
  const [source, cachedData] = [readFileSync(`${dist}/uncached.cjs`, 'utf8'), readFileSync(`${dist}/${kept}`)];
  // The code of only the functions that `setup` calls is half the size of the source.
  expect(cachedData.length).toBeGreaterThan(source.length);
  const check = `const [source, cachedData] = process.argv.slice(1).map((file) => fs.readFileSync(file));
new vm.Script('(function (module, require, __dirname) {' + source + '\\n})', { cachedData }).cachedDataRejected`;
  expect(await box.output([process.execPath, '-p', check, `${dist}/uncached.cjs`, `${dist}/${kept}`])).toBe('false\n');
});

test('swaps the native launcher in, and out again', async (context) => {
  const { box, isNative, expectToRun } = install(context, {});
  for (const [words, expected] of [
    [[], true],
    [[], true],
    [['--node'], false],
  ]) {
    expect((await box.run(['shebang-run', 'setup', ...words])).status).toBe(0);
    expect(isNative()).toBe(expected);
    await expectToRun('s');
  }
});

test.for([
  ['is missing', '/no/cc', /no C compiler/],
  ['fails', 'false', /cannot compile the launcher/],
  ['makes a program that does not work', 'true', /does not work/],
])('changes nothing when the compiler %s', async ([, CC, problem], context) => {
  const { box, isNative, expectToRun } = install(context);
  const before = readdirSync(box.path('own "copy"/dist'));
  expectFailure(await box.run(['shebang-run', 'setup'], { env: { CC } }), 125, problem);
  expect([isNative(), readdirSync(box.path('own "copy"/dist'))]).toEqual([false, before]);
  await expectToRun('s');
});

test('the oldest supported Node runs an installation that another Node set up', async (context) => {
  need(context, OLDEST_NODE);
  const { box, expectToRun } = install(context);
  for (const words of [[], ['--node']]) expect((await box.run(['shebang-run', 'setup', ...words])).status).toBe(0);
  await expectToRun('s', { PATH: `${dirname(OLDEST_NODE)}:${box.env.PATH}` });
});

test('the native launcher finds Node, and its own package, after they have moved', async (context) => {
  const { box, expectToRun } = install(context);
  cpSync(process.execPath, box.path('old/node'));
  execFileSync(box.path('old/node'), [box.path('own "copy"/dist/main.cjs'), 'setup'], { env: box.env, stdio: 'pipe' });
  renameSync(box.path('old'), box.path('new'));
  renameSync(box.path('own "copy"'), box.path('moved'));
  await expectToRun('s', { PATH: `${box.path('moved/bin')}:${box.path('new')}` });
  expectFailure(
    await box.run([box.path('moved/bin/shebang-run'), 'sh', 's'], { env: { PATH: '/none' } }),
    127,
    /cannot run node/,
    /Install Node/,
  );
});
