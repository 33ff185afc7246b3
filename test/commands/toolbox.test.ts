import { chmodSync, existsSync, mkdirSync, readlinkSync, rmSync } from 'node:fs';
import { dirname } from 'node:path';
import { describe, expect, test } from 'vitest';
import { buildIdOf } from '../../scripts/bundle.js';
import { builtInNames } from '../../src/profile/catalog.ts';
import { installCopy, MANIFEST } from '../support/install.ts';
import { withMounts } from '../support/mounts.ts';
import { BOTH_LAUNCHERS, expectFailure, Sandbox, sandboxFor } from '../support/sandbox.ts';

const json = async (box, ...words) => JSON.parse((await box.run(['shebang-run', ...words])).stdout);

function withOwnInstall() {
  const box = new Sandbox();
  const bin = installCopy(box.path('own'));
  box.env.PATH = `${bin}:${process.env.PATH}`;
  return { box, bin };
}

describe.each(BOTH_LAUNCHERS)('by the %s launcher', (launcher) => {
  test('--help, --version and usage errors', async (context) => {
    const box = sandboxFor(context, launcher);
    expect(await box.output(['shebang-run', '--version'])).toBe(`${MANIFEST.version} (build ${buildIdOf('npm')})\n`);
    for (const words of [[], ['--help'], ['help']])
      expect(await box.output(['shebang-run', ...words])).toMatch(/SCRIPT \[ARG.*explain.*--drop-line/s);
    for (const command of ['check', 'explain'])
      expect(await box.output(['shebang-run', command, '--help'])).toContain('--json');
    expectFailure(await box.run(['shebang-run', 'list', '--nope']), 125, /unknown argument: nope/);
    expectFailure(await box.run(['shebang-run', 'cache', 'nope']), 125, /invalid values/, /Usage: shebang-run cache/);
    expectFailure(await box.run(['shebang-run', 'doctr']), 125, /cannot read doctr/, /shebang-run doctor`\?/);
    expectFailure(
      await box.run(['shebang-run', 'chek', box.write('s', '')]),
      127,
      /chek: not found/,
      /shebang-run check`\?/,
    );
    for (const command of ['new', 'explain']) expectFailure(await box.run(['shebang-run', command]), 125, /not enough/);
  });

  test('explain shows language, origins and command, and runs nothing', async (context) => {
    const box = sandboxFor(context, launcher);
    const script = box.write('s', "#!/usr/bin/env -S shebang-run /bin/sh -e\n# shebang-run: '-u'\ntouch ran");
    const report = await json(box, 'explain', '--json', '/bin/sh', '-x', 's', '--json', '--help', 'a b');
    expect(report).toMatchObject({
      script,
      language: '/bin/sh',
      languageFrom: 'line 1',
      profile: null,
      mode: 'interpreted',
      options: [
        { value: '-e', from: 'line 1' },
        { value: '-u', from: 'header line 2' },
        { value: '-x', from: 'command line' },
      ],
      command: ['/bin/sh', '-e', '-u', '-x', expect.stringContaining(box.cache), '--json', '--help', 'a b'],
    });
    const text = await box.output(['shebang-run', 'explain', 's', "it's", '$x']);
    expect(text).toMatch(/-u +\(from header line 2\)/);
    expect(existsSync(box.path('ran'))).toBe(false);
    const pasted = await box.bash(`printf '%s\\n' ${/^command +(.*)/m.exec(text)[1]}`);
    expect(pasted.stdout.split('\n').slice(-3)).toEqual(["it's", '$x', '']);
  });
});

test('new never overwrites, and knows a typo', async () => {
  const box = new Sandbox();
  box.write('s', 'mine');
  expectFailure(await box.run(['shebang-run', 'new', 'lua', 's']), 125, /s already exists/);
  expect(box.read('s')).toBe('mine');
  expectFailure(await box.run(['shebang-run', 'new', 'rsut', 't']), 125, /unknown language rsut/, /rust\?/);
  box.profile('mine', 'command = ["cat", "{source}"]\ntemplate.text = "hello"');
  await box.run(['shebang-run', 'new', 'mine', '007']);
  expect(await box.output(['./007'])).toBe('\nhello');
});

test('link makes form 1 work for any interpreter, and both commands touch only our own links', async () => {
  const { box, bin } = withOwnInstall();
  const script = box.script('s', 'sh', 'echo ran');
  for (const _ of ['new', 'again'])
    expect(await box.output(['shebang-run', 'link', 'sh'])).toBe(`${bin}/shebang-run sh\n`);
  expect(await box.output([script])).toBe('ran\n');
  await box.output(['shebang-run', 'unlink', 'sh']);
  expect((await box.run([script])).status).toBe(127);

  expect((await box.run(['shebang-run', 'link', 'sh', '--dir', 'elsewhere'])).stderr).toContain('to PATH');
  expect(readlinkSync(box.path('elsewhere/shebang-run sh'))).toBe(`${bin}/shebang-run`);
  box.write('elsewhere/shebang-run theirs', 'theirs');
  for (const command of ['link', 'unlink'])
    expectFailure(
      await box.run(['shebang-run', command, 'theirs', '--dir', 'elsewhere']),
      125,
      /not a link to shebang-run/,
    );
  expect(box.read('elsewhere/shebang-run theirs')).toBe('theirs');
  expectFailure(await box.run(['shebang-run', 'link', '../x']), 125, /cannot be the name/);
});

test('list shows every language, with its program or what is wrong', async () => {
  const box = new Sandbox();
  box.profile('mine', 'command = ["/bin/cat", "{source}"]\nextensions = [".m"]');
  box.profile('broken', 'nope = 1');
  box.env.PATH = box.bin;
  const byName = Object.fromEntries((await json(box, 'list', '--json')).map((language) => [language.name, language]));
  expect(Object.keys(byName).sort()).toEqual([...builtInNames(), 'mine', 'broken'].sort());
  expect(byName).toMatchObject({
    mine: { program: '/bin/cat', extensions: ['.m'], pathEntry: null },
    broken: { program: null, problem: expect.stringContaining('key nope') },
    poly: {
      program: null,
      profile: 'built-in',
      advice: expect.stringContaining('polyml'),
      pathEntry: `${box.bin}/shebang-run poly`,
    },
  });
});

test('colour shows only on a terminal, and not under NO_COLOR', async (context) => {
  const box = sandboxFor(context, 'native', 'script');
  box.write('s', '#!/usr/bin/env -S shebang-run sh\n', 0o644);
  const onTerminal = async (env) =>
    (await box.terminal('shebang-run check s', { env: { TERM: 'xterm', ...env } }).ended).stdout;
  const piped = (await box.run(['shebang-run', 'check', 's'])).stdout;
  expect(
    [await onTerminal({ NO_COLOR: '' }), await onTerminal({ NO_COLOR: '1' }), piped].map((text) =>
      text.includes('\x1b['),
    ),
  ).toEqual([true, false, false]);
});

test('doctor finds a missing PATH entry and an unsafe cache, and its commands mend them', async (context) => {
  sandboxFor(context, 'native');
  const { box, bin } = withOwnInstall();
  rmSync(`${bin}/shebang-run poly`);
  mkdirSync(box.cache);
  chmodSync(box.cache, 0o777);
  // Without a JDK, `setup` has no Java to prepare.
  Object.assign(box.env, { TMPDIR: box.directory, JAVA_HOME: box.path('no-jdk') });
  const before = await box.run(['shebang-run', 'doctor', '--json']);
  const problems = JSON.parse(before.stdout).checks.filter(({ status }) => status === 'problem');
  expect([before.status, JSON.parse(before.stdout).launcher]).toEqual([1, 'node']);
  expect(problems).toMatchObject([
    { name: 'PATH entries', detail: expect.stringMatching(/fails for poly$/) },
    { name: 'cache' },
  ]);
  for (const { fix } of problems) await box.bash(fix.split(', or ')[0]);
  expect(await json(box, 'doctor', '--json')).toMatchObject({ ok: true, launcher: 'native' });
});

test('doctor says when a compiler could replace the Node launcher, with the command', async (context) => {
  sandboxFor(context, 'native');
  const box = new Sandbox();
  // With no shebang-run on PATH, it tries no script.
  box.env.PATH = `${dirname(process.execPath)}:/usr/bin:/bin`;
  const launcher = async (env) =>
    JSON.parse((await box.run([`${box.bin}/shebang-run`, 'doctor', '--json'], { env })).stdout).checks[0];
  expect(await launcher({ CC: '/no/cc' })).toMatchObject({
    status: 'note',
    fix: expect.stringMatching(/^Install a C compiler/),
  });
  expect(await launcher({})).toMatchObject({
    detail: expect.stringMatching(/cc can compile the native one$/),
    fix: 'shebang-run setup',
  });
});

test('doctor is not misled by a noexec temporary folder', async (context) => {
  const box = sandboxFor(context, 'native');
  const code = 'mkdir tmp; mount -t tmpfs -o noexec none tmp; TMPDIR=$PWD/tmp shebang-run doctor';
  expect((await withMounts(context, box, code)).status).toBe(0);
});

describe('completion', () => {
  const load = async (box, shell) => box.write(`_shebang-run`, await box.output(['shebang-run', 'completion', shell]));

  test('in bash', async () => {
    const box = new Sandbox();
    const file = await load(box, 'bash');
    const complete = async (...words) =>
      (
        await box.bash(
          '. "$1"; shift; COMP_WORDS=(shebang-run "$@"); COMP_CWORD=$#; _shebang_run; echo "${COMPREPLY[*]}"',
          file,
          ...words,
        )
      ).stdout;
    expect([await complete('do'), await complete('new', 'js'), await complete('check', '--f')]).toEqual([
      'doctor\n',
      'jshell\n',
      '--fix\n',
    ]);
  });

  test('in fish', async (context) => {
    const box = sandboxFor(context, 'node', 'fish');
    const code =
      'source $argv[1]; complete -C "shebang-run do"; complete -C "shebang-run new js"; complete -C "shebang-run check --f"';
    expect(
      await box.output(['fish', '--no-config', '-c', code, await load(box, 'fish')], { env: { HOME: box.directory } }),
    ).toMatch(/^doctor\t.*\njshell\n--fix\n$/);
  });

  test('in zsh', async (context) => {
    const box = sandboxFor(context, 'node', 'zsh', 'script');
    await load(box, 'zsh');
    box.write('.zshrc', 'fpath=($PWD $fpath); autoload -U compinit; compinit -u; PS1="READY "');
    const { child, printed } = box.terminal('zsh -d', { env: { ZDOTDIR: box.directory, TERM: 'xterm' } });
    await printed('READY ');
    child.stdin.write('shebang-run ne\tjsh\tmade\n');
    await printed('Created made');
    child.stdin.write('exit\n');
    expect(box.read('made')).toMatch(/^#!.*jshell\n/);
  });
});
