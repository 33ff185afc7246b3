// No Mac and no BSD runs here. These compile for them, and stand in for what their kernels and libraries would do.
import { execFileSync } from 'node:child_process';
import { readFileSync, symlinkSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { installCopy } from '../support/install.ts';
import { NO_JDK } from '../support/jdk.ts';
import { strictBuild } from '../support/launcher.ts';
import { ZIG } from '../support/programs.ts';
import { BOTH_LAUNCHERS, Sandbox, sandboxFor } from '../support/sandbox.ts';

const [MACH_O, ELF] = ['cffaedfe', '7f454c46'];

test.for([
  ['aarch64-macos', MACH_O],
  ['x86_64-macos', MACH_O],
  ['x86_64-freebsd', ELF],
  ['x86_64-netbsd', ELF],
  ['x86_64-openbsd', ELF],
  ['aarch64-linux-gnu', ELF],
])('the launcher compiles and links for %s without a warning', async ([target, magic], context) => {
  const box = sandboxFor(context, 'node', ZIG);
  await box.output([ZIG, 'cc', '-target', target, '-O2', ...strictBuild(), '-o', 'launcher']);
  expect(readFileSync(box.path('launcher')).toString('hex', 0, 4)).toBe(magic);
});

test("built with macOS's branches, it finds the planner beside itself, and passes a document", async (context) => {
  const box = sandboxFor(context, 'native');
  box.write(
    'include/mach-o/dyld.h',
    `#include <stdint.h>
// As on macOS, the path may lead through a link.
static int _NSGetExecutablePath(char *path, uint32_t *size) { return snprintf(path, *size, "%s", getenv("SELF")) < 0; }
`,
  );
  const asMacOs = [
    '-U__linux__',
    '-D__APPLE__',
    '-Dst_mtimespec=st_mtim',
    '-Dst_ctimespec=st_ctim',
    `-I${box.path('include')}`,
  ];
  const bin = installCopy(box.path('moved'));
  const constants = { INSTALL_DIRECTORY: '/not/here', PLANNER: 'main.cjs', NODE: process.execPath };
  execFileSync('cc', [...asMacOs, ...strictBuild(constants), '-o', box.path('moved/dist/shebang-run')]);
  const literals = '[arguments]\nas = "literals"\neach = "<{value}>"\nescape = "c"';
  box.profile('show', `command = ["cat", "{prelude}", "{source}"]\nprelude.text = "{arguments}"\n${literals}`);
  const command = [`${bin}/shebang-run`, 'show', box.write('s', 'text'), 'a b'];
  expect(await box.output(command, { env: { SELF: command[0] } })).toBe('<a b>text');
  expect((await box.run(command, { env: { SELF: '/nowhere' } })).stderr).toContain('/not/here/main.cjs');
});

test('an installation that was set up with musl runs scripts, cold and warm', async (context) => {
  const box = sandboxFor(context, 'native', 'musl-gcc');
  const bin = installCopy(box.path('own'));
  expect((await box.run([`${bin}/shebang-run`, 'setup'], { env: { CC: 'musl-gcc', ...NO_JDK } })).status).toBe(0);
  symlinkSync(`${bin}/shebang-run`, box.path('renamed'));
  box.write('s', `#!${box.path('renamed')} sh -e\necho "$- $1"`);
  for (const _ of ['cold', 'warm']) expect(await box.output(['./s', 'a'])).toBe('e a\n');
});

describe.each(BOTH_LAUNCHERS)('by the %s launcher, line 1 counts whole', (launcher) => {
  test.for([
    ['when macOS ends it at a # in a word', 'm4 -DCOLOR=a#fff -DMORE=1', ['m4', '-DCOLOR=a'], 'a#fff 1'],
    ['when macOS ends it at a # in quotes', "m4 '-DCOLOR=a #f' -DMORE=1", ['m4', "'-DCOLOR=a"], 'a #f 1'],
    [
      'when macOS splits it inside quotes',
      "m4 -DCOLOR='a  b'\t-DMORE=1",
      ['m4', "-DCOLOR='a", "b'", '-DMORE=1'],
      'a  b 1',
    ],
    ['when a BSD packs it', 'm4 -DCOLOR=a#fff -DMORE=1', ['m4 -DCOLOR=a#fff -DMORE=1'], 'a#fff 1'],
  ])('%s', async ([, line, passed, expected], context) => {
    const box = sandboxFor(context, launcher, 'm4');
    box.write('s', `#!${box.bin}/shebang-run ${line}\nchangecom\`'COLOR MORE ARG1\n`);
    for (const _ of ['cold', 'warm'])
      expect(await box.output(['shebang-run', ...passed, './s', 'x'])).toBe(`${expected} x\n`);
  });
});

test.for(['darwin', 'freebsd'])(
  'on %s, check and doctor say that form 3 needs the native launcher',
  async (platform, context) => {
    const box = sandboxFor(context, 'native');
    const pretend = box.write('pretend.cjs', `Object.defineProperty(process, 'platform', { value: '${platform}' });`);
    const there = async (...words) =>
      JSON.parse(
        (await box.run([process.execPath, '-r', pretend, `${portable}/../dist/main.cjs`, ...words, '--json'])).stdout,
      );
    const portable = new Sandbox({ launcher: 'node' }).bin;
    box.write('native', `#!${box.bin}/shebang-run sh\n`);
    box.write('portable', `#!${portable}/shebang-run sh\n`);
    expect((await there('check', 'native', 'portable')).findings).toMatchObject([
      { file: 'portable', code: 'script-launcher', message: expect.stringContaining('shebang-run setup') },
    ]);
    expect((await there('doctor')).checks[0].detail).toContain('"#!/path/to/shebang-run" fails on this system');
    expect((await box.run(['shebang-run', 'check', 'portable'])).status).toBe(0);
  },
);
