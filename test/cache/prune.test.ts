import { existsSync, readdirSync, truncateSync } from 'node:fs';
import { dirname } from 'node:path';
import { describe, expect, test } from 'vitest';
import { BOTH_LAUNCHERS, sandboxFor } from '../support/sandbox.ts';

const MONTH = 31 * 24 * 60;
const ago = (minutes) => new Date(Date.now() - minutes * 60_000).toISOString();

describe.each(BOTH_LAUNCHERS)('with the %s launcher', (launcher) => {
  const write = (box, name, more = '') => box.write(name, `#!/usr/bin/env -S shebang-run sh\necho "$0"\n${more}`);
  const copyOf = async (box, name) => (await box.output([box.path(name)])).trim();
  const age = (box, minutes) => box.bash('find "$1" -maxdepth 2 -exec touch -d "$2" {} +', box.cache, ago(minutes));

  test('what went unused for 30 days is pruned, and a warm run counts as use', async (context) => {
    const box = sandboxFor(context, launcher);
    for (const name of ['unused', 'used', 'new']) write(box, name);
    const copies = [await copyOf(box, 'unused'), await copyOf(box, 'used')];
    await age(box, MONTH);
    await copyOf(box, 'used');
    await copyOf(box, 'new');
    expect(copies.map((copy) => existsSync(copy))).toEqual([false, true]);
    expect(readdirSync(`${box.cache}/records`)).toHaveLength(2);
  });

  test('above 1 GiB the least recently used goes first', async (context) => {
    const box = sandboxFor(context, launcher);
    for (const name of ['older', 'newer', 'new']) write(box, name);
    const copies = [await copyOf(box, 'older'), await copyOf(box, 'newer')];
    for (const copy of copies) truncateSync(box.write(`${dirname(copy)}/sparse`, ''), 600 * 2 ** 20);
    await age(box, 60);
    await box.bash('touch -d "$2" "$1"', dirname(dirname(copies[1])), ago(30));
    await copyOf(box, 'new');
    expect(copies.map((copy) => existsSync(copy))).toEqual([false, true]);
  });

  test('nothing is taken from under a running script, and clean removes only what is ours', async (context) => {
    const box = sandboxFor(context, launcher);
    write(box, 'new');
    const running = box.start([write(box, 'waits', 'echo READY; read line; cat "$0" >/dev/null')], { input: null });
    await running.printed('READY');
    await age(box, MONTH);
    await copyOf(box, 'new');
    const foreign = box.write(`${box.cache}/entries/notes.txt`, '');
    expect((await box.run(['shebang-run', 'cache', 'clean'])).stderr).toMatch(/^Freed .* Kept 1 entry/);
    running.child.stdin.end('\n');
    expect(await running.ended).toMatchObject({ status: 0, stderr: '' });

    await box.run(['shebang-run', 'cache', 'clean']);
    const info = JSON.parse(await box.output(['shebang-run', 'cache', 'info', '--json']));
    expect(info).toMatchObject({ directory: box.cache, plans: 0, entries: 0, bytes: 0 });
    expect(await box.output(['shebang-run', 'cache', 'dir'])).toBe(`${box.cache}\n`);
    expect(existsSync(foreign)).toBe(true);
  });
});

test.for(BOTH_LAUNCHERS)(
  'clean leaves a first run what it has gathered, with the %s launcher',
  async (launcher, context) => {
    const box = sandboxFor(context, launcher, 'cc');
    // The prelude is one entry, which is finished before the build of another begins.
    const build = ['sh', '-c', 'shebang-run cache clean 2>/dev/null; cp "$0" "$1"', '{source}', '{output}'];
    box.profile(
      'mine',
      `command = ["sh", "{prelude}", "{output}"]\nprelude.text = 'cat "$1"'\n[build]\ncommand = ${JSON.stringify(build)}`,
    );
    expect(await box.output(['shebang-run', 'mine', box.write('s', 'body')])).toBe('body');
    expect((await box.run(['shebang-run', 'cache', 'clean'])).stderr).not.toContain('Kept');
    expect(readdirSync(`${box.cache}/plans`).filter((name) => name.startsWith('.lease'))).toEqual([]);
  },
);
