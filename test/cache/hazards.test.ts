import {
  chmodSync,
  chownSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  truncateSync,
} from 'node:fs';
import { describe, expect, test } from 'vitest';
import { listFilesBelow } from '../../src/system/files.ts';
import { variants } from '../support/matrix.ts';
import { needRoot, withMounts } from '../support/mounts.ts';
import { need, skip } from '../support/programs.ts';
import { BOTH_LAUNCHERS, expectFailure, planFiles, sandboxFor } from '../support/sandbox.ts';

const PRINT_ARGUMENT = '#include <stdio.h>\nint main(int argc, char **argv) { puts(argv[1]); }';

describe.each(BOTH_LAUNCHERS)('the cache, with the %s launcher,', (launcher) => {
  function sandbox(context) {
    const box = sandboxFor(context, launcher, 'cc');
    box.script('s', 'c', PRINT_ARGUMENT);
    mkdirSync(box.path('tmp'));
    box.env.TMPDIR = box.path('tmp');
    return { box, standIn: box.path(`tmp/shebang-run-${process.getuid()}`) };
  }

  test('is private whatever the umask, and holds no argument', async (context) => {
    const { box } = sandbox(context);
    box.write('hunter2', '#!/bin/sh\n');
    expect((await box.bash('umask 0; ./s hunter2; shebang-run c -O1 s hunter2')).stdout).toBe('hunter2\nhunter2\n');
    expect(statSync(box.cache).mode & 0o777).toBe(0o700);
    expect(
      listFilesBelow(box.cache).filter((file) => statSync(file).mode & 0o077 || readFileSync(file).includes('hunter2')),
    ).toEqual([]);
  });

  test.for([
    ['others can write it', (cache) => chmodSync(cache, 0o777)],
    ['others can write its plans', (cache) => chmodSync(`${cache}/plans`, 0o770)],
    ['another user owns it', (cache) => chownSync(cache, 65534, 65534), 'needs root'],
  ])('is not used when %s', async ([, spoil, needsRoot], context) => {
    if (needsRoot && process.getuid() !== 0) skip(context, 'only root can give a folder away');
    const { box, standIn } = sandbox(context);
    box.write('where', '#!/usr/bin/env -S shebang-run sh\necho "$0"');
    expect(await box.output(['./where'])).toContain(box.cache);
    spoil(box.cache);
    for (const _ of ['cold', 'warm']) expect(await box.output(['./where'])).toContain(standIn);
  });

  test.for([
    ["the user's own group", 54321, true],
    ['a group that all users have, as on a Mac', 20, false],
  ])('below a folder that %s can write', async ([, group, isTrusted], context) => {
    needRoot(context);
    need(context, 'setpriv');
    const { box } = sandbox(context);
    mkdirSync(box.path('home'));
    await box.bash('chmod 755 .; chmod 1777 tmp; chown 54321:"$1" home; chmod 775 home', String(group));
    const user = ['setpriv', '--reuid=54321', `--regid=${group}`, '--clear-groups'];
    const env = { SHEBANG_RUN_CACHE: box.path('home/cache') };
    const { stdout } = await box.run([...user, 'shebang-run', 'cache', 'dir'], { env });
    expect(stdout.trim()).toBe(box.path(isTrusted ? 'home/cache' : 'tmp/shebang-run-54321'));
  });

  test("is not made in another user's home, as under sudo", async (context) => {
    if (process.getuid() !== 0) skip(context, 'only root can give a folder away');
    const { box } = sandbox(context);
    mkdirSync(box.path('home'));
    chownSync(box.path('home'), 65534, 65534);
    expect(
      await box.output(['./s', 'a'], { env: { HOME: box.path('home'), SHEBANG_RUN_CACHE: '', XDG_CACHE_HOME: '' } }),
    ).toBe('a\n');
    expect(readdirSync(box.path('home'))).toEqual([]);
  });

  test('is done without, or moved, when the home is missing or read-only', async (context) => {
    const { box, standIn } = sandbox(context);
    chmodSync(box.path('tmp'), 0o777);
    Object.assign(box.env, { HOME: box.path('home'), SHEBANG_RUN_CACHE: '', XDG_CACHE_HOME: '' });
    expect(await box.output(['./s', 'a'])).toBe('a\n');
    expect([existsSync(box.path('home')), existsSync(standIn)]).toEqual([false, true]);
    rmSync(standIn, { recursive: true });
    const readOnly = await withMounts(context, box, 'mkdir home; mount -t tmpfs -o ro,mode=755 none home; ./s b');
    expect(readOnly).toMatchObject({ status: 0, stdout: 'b\n', stderr: '' });

    chmodSync(standIn, 0o777);
    box.env.HOME = '/no/home';
    expect(await box.output(['shebang-run', 'sh', box.write('plain', 'echo c')])).toBe('c\n');
    expectFailure(await box.run(['./s', 'd']), 125, /no usable cache/, /SHEBANG_RUN_CACHE/);
  });

  test('serves 16 first runs at once from one build', async (context) => {
    const { box } = sandbox(context);
    const words = Array.from({ length: 16 }, (_, index) => `run ${index}\n`);
    expect(await Promise.all(words.map((word) => box.output(['./s', word.trim()])))).toEqual(words);
    expect(planFiles(box)).toHaveLength(1);
  });

  test('mends any one file that is truncated or deleted', async (context) => {
    const { box } = sandbox(context);
    await box.output(['./s', 'a']);
    const count = listFilesBelow(box.cache).length;
    for (const damage of variants([(file) => rmSync(file), (file) => truncateSync(file, statSync(file).size >> 1)])) {
      for (let index = 0; index < count; index++) {
        rmSync(box.cache, { recursive: true });
        await box.output(['./s', 'a']);
        damage(listFilesBelow(box.cache).sort()[index]);
        // The second name has no plan yet, and so reads the record.
        for (const name of ['./s', box.path('s')]) expect(await box.output([name, 'b'])).toBe('b\n');
      }
    }
  });

  test('is not tripped by a build that was killed halfway', async (context) => {
    const { box } = sandbox(context);
    const killer =
      '#!/bin/sh\ncc "$@" || exit\n[ -e killed ] || [ "$1" != -O2 ] && exit 0\ntouch killed; while [ "$1" != -o ]; do shift; done; echo cut >"$2"; kill -9 $PPID';
    box.env.CC = box.write('killer', killer);
    expect((await box.run(['./s', 'a'])).signal).toBe('SIGKILL');
    expect(await box.output(['./s', 'b'])).toBe('b\n');
  });

  test('is not tripped by a disk that filled up at any point', async (context) => {
    const { box } = sandbox(context);
    const code = `mkdir disk; export SHEBANG_RUN_CACHE=$PWD/disk/cache
for size in 4 8 12 16 24 28 32 36 40; do
  mount -t tmpfs -o size=\${size}k,mode=700 none disk
  said=$(./s a 2>&1) || [ -n "$said" ] || echo silent
  mount -o remount,size=10m disk; ./s b; umount disk
done`;
    expect(await withMounts(context, box, code)).toMatchObject({ stdout: 'b\n'.repeat(9), stderr: '' });
  });
});
