// A cache that was copied, built by another user, or mounted.

import { chmodSync, existsSync, mkdirSync, readdirSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { LANGUAGES } from '../contract/languages.ts';
import { putKotlinOnPath } from '../support/kotlin.ts';
import { needLinux } from '../support/linux.ts';
import { AS_NOBODY, needRoot, withMounts } from '../support/mounts.ts';
import { BOTH_LAUNCHERS, expectFailure, sandboxFor } from '../support/sandbox.ts';

putKotlinOnPath();

const SOURCE = '#include <stdio.h>\n#include "word.h"\nint main(void) { puts(WORD); }';
/** Gives every file a new inode and change time, as an image layer does. */
const RENEW = 'for path; do cp -a "$path" "$path.new" && rm -r "$path" && mv "$path.new" "$path"; done';
const entriesOf = (cache) => (existsSync(`${cache}/entries`) ? readdirSync(`${cache}/entries`).sort() : []);

describe.each(BOTH_LAUNCHERS)('with the %s launcher,', (launcher) => {
  /** `app/s` is built in the cache, by a compiler that anyone can run and that counts its runs. */
  async function sandbox(context) {
    needLinux("GNU's sed and touch");
    const box = sandboxFor(context, launcher, 'cc');
    chmodSync(box.directory, 0o755);
    box.script('app/s', 'c', SOURCE);
    box.write('app/word.h', '#define WORD "one"', 0o644);
    chmodSync(box.write('log', ''), 0o666);
    mkdirSync(box.path('tmp'));
    chmodSync(box.path('tmp'), 0o1777);
    box.env.TMPDIR = box.path('tmp');
    box.env.CC = box.write('app/cc', `#!/bin/sh\n[ "$1" != -O2 ] || echo >> "${box.path('log')}"; exec cc "$@"`);
    expect(await box.output(['app/s'])).toBe('one\n');
    const builds = () => box.read('log').length;
    const snapshot = async () => (await box.bash('find "$1" -printf "%p %i %s %T@ %C@\\n"', box.cache)).stdout;
    return { box, builds, snapshot };
  }

  test('a copy of the cache, the script and the compiler builds nothing', async (context) => {
    const { box, builds } = await sandbox(context);
    for (const copy of [RENEW, RENEW.replace('cp -a', 'cp -r')]) {
      await box.bash(copy, box.cache, box.path('app'));
      for (const _ of ['cold', 'warm']) expect(await box.output(['app/s'])).toBe('one\n');
    }
    expect(builds()).toBe(1);
  });

  test.for([
    ['a header', 'app/word.h', 's/one/two/', 'two\n'],
    ['the script', 'app/s', 's/(WORD)/("xy")/', 'xy\n'],
    ['the compiler', 'app/cc', 's/; exec/;exec /', 'one\n'],
    ['the built program', '$SHEBANG_RUN_CACHE/entries/*/bin/s', 's/one/bad/', 'one\n'],
  ])(
    'a copy in which %s differs, with its size and mtime kept, is built again',
    async ([, file, edit, word], context) => {
      const { box, builds } = await sandbox(context);
      await box.bash(`touch -r ${file} time; sed -i "$1" ${file}; touch -r time ${file}`, edit);
      await box.bash(RENEW, box.cache, box.path('app'));
      expect([await box.output(['app/s']), builds()]).toEqual([word, 2]);
    },
  );

  test.for([
    ['lost its run bit', 'chmod -x "$1"/entries/*/bin/s'],
    ['left a program open to others', 'chmod o+w "$1"/entries/*/bin/s'],
    ['left a folder open to others', 'chmod o+w "$1"/entries/*/bin; touch "$1"/entries/*/bin/s'],
  ])('a copy that %s is built again', async ([, spoil], context) => {
    const { box, builds } = await sandbox(context);
    await box.bash(spoil, box.cache);
    expect([await box.output(['app/s']), builds()]).toEqual(['one\n', 2]);
  });

  test('a cache that was moved serves, except for an entry that holds its old path', async (context) => {
    const { box, builds } = await sandbox(context);
    const wrap = `echo built > "$0/data"; printf '#!/bin/sh\\ncat "%s"' "$0/data" > "$1"; chmod +x "$1"`;
    box.profile(
      'wrapped',
      `[build]\ncommand = ["sh", "-c", ${JSON.stringify(wrap)}, "{build}", "{output}", "{source}"]`,
    );
    const wrapped = ['shebang-run', 'wrapped', box.write('w', 'text')];
    expect(await box.output(wrapped)).toBe('built\n');
    await box.bash('mv "$1" "$2"', box.cache, "é's cache");
    box.env.SHEBANG_RUN_CACHE = box.path("é's cache");
    expect([await box.output(['app/s']), builds(), await box.output(wrapped)]).toEqual(['one\n', 1, 'built\n']);
  });

  test("an old image's first run does not prune the entries of its other scripts", async (context) => {
    const { box, builds } = await sandbox(context);
    await box.bash('find "$1" -exec touch -d "1 year ago" {} +', box.cache);
    await box.bash(RENEW, box.cache);
    await box.output([box.write('other', '#!/usr/bin/env -S shebang-run sh\n:')]);
    expect([await box.output(['app/s']), builds()]).toEqual(['one\n', 1]);
  });

  test("root's cache serves another user without being written to, and an edit is built elsewhere", async (context) => {
    needRoot(context);
    const { box, builds, snapshot } = await sandbox(context);
    const asNobody = (code) => box.bash(`${AS_NOBODY} env HOME=/no/home ${code}`);
    const cacheChecks = async () =>
      JSON.parse((await asNobody('shebang-run doctor --json')).stdout).checks.filter(({ name }) => name === 'cache');
    const [{ status, fix }] = await cacheChecks();
    expect(status).toBe('problem');
    await box.bash(fix.split(', or ')[0].replace('sudo ', ''));
    expect(await cacheChecks()).toMatchObject([
      { status: 'ok', detail: `${box.cache} serves read-only` },
      { status: 'ok' },
    ]);

    const before = await snapshot();
    for (const _ of ['cold', 'warm']) expect(await asNobody('app/s')).toMatchObject({ stdout: 'one\n', stderr: '' });
    expect(builds()).toBe(1);
    box.write('app/word.h', '#define WORD "two"');
    expect(await asNobody('app/s')).toMatchObject({ stdout: 'two\n', stderr: '' });
    expect(await snapshot()).toBe(before);
  });

  test.for([
    ['anyone can write it', 'chmod o+w "$1"'],
    ['a group can write its entries', 'chmod g+w "$1/entries"'],
    ['anyone can write a record', 'chmod o+w "$1"/records/*'],
    ['a third user owns it', 'chown -R 1234 "$1"'],
    ['a third user owns the program', 'chown 1234 "$1"/entries/*/bin/s'],
  ])('a shared cache is not trusted when %s', async ([, spoil], context) => {
    needRoot(context);
    const { box, builds } = await sandbox(context);
    await box.bash(`chmod -R a+rX "$1"; ${spoil}`, box.cache);
    expect([(await box.bash(`${AS_NOBODY} app/s`)).stdout, builds()]).toEqual(['one\n', 2]);
  });

  const MOUNT_READ_ONLY = 'mount --bind -o ro "$SHEBANG_RUN_CACHE" "$SHEBANG_RUN_CACHE"';

  test('on a read-only mount it serves, even with nowhere at all to write', async (context) => {
    const { box, builds } = await sandbox(context);
    await box.bash(RENEW, box.cache, box.path('app'));
    const code = `${MOUNT_READ_ONLY}; app/s; mount -t tmpfs -o ro none tmp; app/s`;
    expect([await withMounts(context, box, code), builds()]).toMatchObject([{ stdout: 'one\none\n', stderr: '' }, 1]);
  });

  test("on a read-only mount, a third user's cache serves, unless it is open to others", async (context) => {
    needRoot(context);
    const { box, builds } = await sandbox(context);
    for (const [mode, expected] of [
      ['a+rX', 1],
      ['o+w', 2],
    ]) {
      await box.bash('chown -R 1234 "$1"; chmod -R "$2" "$1"', box.cache, mode);
      const result = await withMounts(context, box, `${MOUNT_READ_ONLY}; ${AS_NOBODY} app/s`);
      expect([result.stdout, builds()]).toEqual(['one\n', expected]);
    }
  });

  test('a noexec cache gives way to a place that works, and else the cause is named', async (context) => {
    const { box } = await sandbox(context);
    const noexec = (path) => `mount --bind -o noexec "${path}" "${path}"`;
    const cache = noexec(box.cache);
    const attempts = [
      [cache, 'tmp'],
      [`${cache}; ${noexec('tmp')}; mount -t tmpfs none /var/tmp`, '/var/tmp'],
    ];
    for (const [mounts, place] of attempts) {
      const { stdout, stderr } = await withMounts(context, box, `${mounts}; app/s; app/s; shebang-run cache dir`);
      expect([stdout, stderr]).toEqual([expect.stringMatching(`^one\none\n${box.path(place)}/shebang-run-`), '']);
    }
    const everywhere = `${cache}; ${noexec('tmp')}; mount -t tmpfs -o noexec none /var/tmp`;
    expectFailure(await withMounts(context, box, `${everywhere}; app/s`), 126, /noexec mount/, /SHEBANG_RUN_CACHE/);
    box.write('t', '#!/usr/bin/env -S shebang-run sh\necho interpreted');
    expect(await withMounts(context, box, `${everywhere}; ./t`)).toMatchObject({ stdout: 'interpreted\n', stderr: '' });
  });
});

test.for(Object.keys(LANGUAGES))('what `cache warm` made for %s serves from a copy', async (name, context) => {
  const box = sandboxFor(context, 'native', ...LANGUAGES[name].needs);
  box.script('app/s', name, LANGUAGES[name].args);
  expect((await box.run(['shebang-run', 'cache', 'warm', 'app'])).status).toBe(0);
  const entries = entriesOf(box.cache);
  await box.bash(RENEW, box.cache, box.path('app'));
  expect(await box.output(['app/s', 'a'])).toBe('[a]\n');
  expect(entriesOf(box.cache)).toEqual(entries);

  await box.bash('mv "$1" moved', box.cache);
  expect(await box.output(['app/s', 'b'], { env: { SHEBANG_RUN_CACHE: box.path('moved') } })).toBe('[b]\n');
});
