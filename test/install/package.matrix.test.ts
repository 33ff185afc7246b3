import { execFileSync } from 'node:child_process';
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, inject, test } from 'vitest';
import { NO_JDK } from '../support/jdk.ts';
import { NODE_24, ROOT, TOOLS } from '../support/programs.ts';
import { sandboxFor } from '../support/sandbox.ts';

const HELLO = '#!/usr/bin/env shebang-run jshell\nfor (var a : args) System.out.println(a)\n';
const HELLO_WITHOUT_JDK = '#!/usr/bin/env shebang-run lua\nprint(table.concat(arg, "\\n"))\n';
// The settings of the npm that runs these tests must not reach the npm under test.
const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^npm_/.test(name)));
const run = (cwd, program, ...words) => execFileSync(program, words, { cwd, env, encoding: 'utf8', stdio: 'pipe' });

/** A copy of the working tree as a git repository, so that nothing here rebuilds the dist/ that other tests use. */
const checkout = mkdtempSync(join(inject('root'), 'checkout-'));
let tarball = '';

beforeAll(() => {
  const isSource = (path) => !/\/(\.git|node_modules|dist|release|tools\/(python|servers|cargo))$/.test(path);
  cpSync(ROOT, checkout, { recursive: true, filter: isSource, preserveTimestamps: true });
  run(checkout, 'git', 'init', '-q');
  run(checkout, 'git', 'add', '.');
  run(checkout, 'git', '-c', 'user.name=test', '-c', 'user.email=test@localhost', 'commit', '-qm', 'test');
  run(checkout, 'npm', 'run', 'build');
  run(checkout, 'env', 'JAVA_HOME=/no/jdk', 'node', 'scripts/postinstall.js');
  tarball = join(checkout, run(checkout, 'npm', 'pack', '--silent').trim());
});

function sandbox(context, binFolder, ...programs) {
  const box = sandboxFor(context, 'native', 'jshell', ...programs);
  box.env.PATH = `${box.path(binFolder)}:${process.env.PATH}`;
  const expectHello = async (launcher) => {
    const hello = box.write('hello', box.env.JAVA_HOME ? HELLO_WITHOUT_JDK : HELLO);
    expect(await box.output([hello, 'a b', '--help'])).toBe('a b\n--help\n');
    expect(readFileSync(box.path(`${binFolder}/shebang-run`), 'latin1').startsWith('#!') ? 'node' : 'native').toBe(
      launcher,
    );
  };
  return { box, expectHello };
}

test('the tarball of a checkout that was set up is portable, and works with --ignore-scripts', async (context) => {
  const { box, expectHello } = sandbox(context, 'prefix/bin', 'poly');
  run(box.directory, 'npm', 'install', '-g', '--prefix', 'prefix', '--ignore-scripts', tarball);
  await expectHello('node');
  expect(await box.output([box.script('s', 'poly', 'app print (CommandLine.arguments ());'), 'a b', '--help'])).toBe(
    'a b--help',
  );
  expect(existsSync(box.path('prefix/share/man/man1/shebang-run.1'))).toBe(true);
  run(box.directory, 'npm', 'uninstall', '-g', '--prefix', 'prefix', 'shebang-run');
  expect(readdirSync(box.path('prefix/bin'))).toEqual([]);
});

test('the install script sets the native launcher up, on an upgrade too, and never fails an install', async (context) => {
  const { box, expectHello } = sandbox(context, 'prefix/bin');
  run(box.directory, 'tar', '-xzf', tarball);
  const manifest = JSON.parse(box.read('package/package.json'));
  delete manifest.bin['shebang-run lua'];
  delete manifest.scripts.prepare;
  writeFileSync(box.path('package/package.json'), JSON.stringify({ ...manifest, version: '0.0.1' }));
  run(box.directory, 'tar', '-czf', 'older.tgz', 'package');
  const install = (file, ...variables) =>
    run(box.directory, 'env', ...variables, 'npm', 'install', '-g', '--prefix', 'prefix', file);

  install('./older.tgz', 'CC=false');
  await expectHello('node');
  await box.run(['shebang-run', 'setup']);
  // A later release may bring a language that the user had linked.
  await box.output(['shebang-run', 'link', 'lua']);
  install(tarball);
  await expectHello('native');
});

describe.each([10, 11, 12])("under npm %i, the manual's commands end on the native launcher", (major) => {
  const blocksOf = (page, heading) => {
    const [section] = new RegExp(`^## ${heading}$.*?^## `, 'ms').exec(readFileSync(join(ROOT, page), 'utf8'));
    return [...section.matchAll(/^```sh\n(.*?)^```/gms)].map(([, code]) => code);
  };
  const [inClone] = blocksOf('README.md', 'Install');
  const [fromGit, asDependency] = blocksOf('docs/install.md', 'From a git URL');

  /** Runs a block as it is written, with this npm and a Node that it supports first on PATH. */
  function follow(context, binFolder) {
    const npm = `${TOOLS}/npm-${major}/bin/npm-cli.js`;
    const { box, expectHello } = sandbox(context, binFolder, npm, NODE_24, 'lua');
    Object.assign(box.env, NO_JDK);
    mkdirSync(box.path('tools'));
    symlinkSync(npm, box.path('tools/npm'));
    symlinkSync(NODE_24, box.path('tools/node'));
    for (const name of Object.keys(box.env)) if (name.startsWith('npm_')) delete box.env[name];
    Object.assign(box.env, {
      PATH: `${box.path('tools')}:${box.env.PATH}`,
      npm_config_prefix: box.path('prefix'),
      // The checkout's own install has left every package in npm's cache.
      npm_config_prefer_offline: 'true',
      npm_config_audit: 'false',
      // A sandbox drops it, and npm may need it to reach its registry.
      NODE_EXTRA_CA_CERTS: env.NODE_EXTRA_CA_CERTS,
    });
    const runBlock = async (code, cwd) => {
      const { status, stderr } = await box.run(['bash', '-ec', code.replace('/path/to/shebang-run', checkout)], {
        cwd,
      });
      expect(status, stderr).toBe(0);
    };
    return { box, runBlock, expectHello };
  }

  test('in a fresh clone', async (context) => {
    const { box, runBlock, expectHello } = follow(context, 'prefix/bin');
    expect((await box.run(['npm', '--version'])).stdout).toMatch(new RegExp(`^${major}\\.`));
    run(box.directory, 'git', 'clone', '-q', checkout, 'clone');
    await runBlock(inClone, 'clone');
    await expectHello('native');
  });

  test('from a git URL', async (context) => {
    const { runBlock, expectHello } = follow(context, 'prefix/bin');
    await runBlock(fromGit);
    await expectHello('native');
  });

  test('as a dependency, which `npm ci` then installs again', async (context) => {
    const { box, runBlock, expectHello } = follow(context, 'node_modules/.bin');
    box.write('package.json', '{}');
    await runBlock(asDependency);
    await expectHello('native');
    await runBlock('npm ci; shebang-run --version');
  });
});

test.for([
  ['pnpm', (box) => [`PNPM_HOME=${box.path('bin')}`, `PATH=${box.env.PATH}`, `${TOOLS}/.bin/pnpm`, 'add', '-g']],
  [
    'yarn',
    (box) => [
      `${TOOLS}/.bin/yarn`,
      'global',
      'add',
      '--prefix',
      box.directory,
      '--global-folder',
      box.path('global'),
      '--cache-folder',
      box.path('yarn'),
    ],
  ],
])('with %s, setup makes the PATH entries that it leaves out', async ([manager, command], context) => {
  const { box, expectHello } = sandbox(context, 'bin', `${TOOLS}/.bin/${manager}`);
  run(box.directory, 'env', ...command(box), tarball);
  expect(await box.output([box.write('s', '#!/usr/bin/env -S shebang-run sh\necho "$1"'), 'a b'])).toBe('a b\n');
  expect((await box.run(['shebang-run', 'setup'])).status).toBe(0);
  await expectHello('native');
});

test('npm start runs the examples, and says how to install a missing interpreter', async (context) => {
  const { box } = sandbox(context, 'bin', 'poly');
  const start = (PATH) => box.run([process.execPath, 'scripts/run-examples.js'], { cwd: checkout, env: { PATH } });
  const all = await start(process.env.PATH);
  expect(all).toMatchObject({ status: 0, stderr: '' });
  expect(all.stdout).toMatch(/shebang-run\n>=20\.19\n.* 9 software\n.*1\/2\n1267650600228229401496703205376\n/s);
  box.write('bin/keep', '');
  symlinkSync(process.execPath, box.path('bin/node'));
  expect(await start(box.path('bin'))).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/>=20\.19.*Skipped examples\/calc\/calc, .*have run\.\n$/s),
    stderr: expect.stringContaining('apt install polyml'),
  });
});
