import { setTimeout } from 'node:timers/promises';
import { describe, expect, test } from 'vitest';
import { needLinux } from '../support/linux.ts';
import { EVERY_LAUNCHER, expectFailure, planFiles, sandboxFor } from '../support/sandbox.ts';

const COUNTS_SIGNALS = `#!/usr/bin/env -S shebang-run node
let seen = 0; for (const s of ['SIGINT', 'SIGUSR2']) process.on(s, () => console.log(s, ++seen));
process.on('SIGTERM', () => process.exit(seen)); setInterval(() => {}, 1e6); console.log('READY');`;

/** Waits for the shell that the Node launcher starts beside a child, and returns its id. */
async function sentinelOf(box, launcherProcess) {
  const find = async () => Number((await box.bash('pgrep -x -P "$1" sh', String(launcherProcess.pid))).stdout);
  await expect.poll(find).toBeGreaterThan(0);
  return find();
}

test('the Node launcher delivers Ctrl-C once, however late its sentinel gets to run', async (context) => {
  const box = sandboxFor(context, 'node');
  const { child, ended, printed } = box.start([box.write('s.cjs', COUNTS_SIGNALS)]);
  await printed('READY');
  const sentinel = await sentinelOf(box, child);
  process.kill(sentinel, 'SIGSTOP');
  process.kill(-child.pid, 'SIGINT');
  await printed('SIGINT 1');
  await setTimeout(300);
  process.kill(sentinel, 'SIGCONT');
  await expect.poll(() => sentinelOf(box, child)).not.toBe(sentinel);
  child.kill('SIGTERM');
  expect((await ended).status).toBe(1);
});

describe('the native launcher', () => {
  test('hands on pid, descriptors, signal state, limits and umask, cold and warm', async (context) => {
    needLinux('/proc');
    const box = sandboxFor(context, 'native');
    const report =
      'echo $(($$ - PID)); ls /proc/$$/fd; cat <&3; grep -E "^(Sig(Ign|Blk)|Umask)" /proc/self/status; cat /proc/self/limits';
    box.write('direct', `#!/bin/bash\n${report}`);
    box.write('ours', `#!${box.bin}/shebang-run /bin/bash\n${report}`);
    const start = 'echo three > f; trap "" HUP INT CHLD; ulimit -Sn 100; umask 0277; PID=$$ exec "$1" 3<f 9<f <&-';
    const expected = await box.bash(start, './direct');
    expect(expected.stdout).toMatch(/^0\n.*three.*Umask:\t0277/s);
    for (const _ of ['cold', 'warm']) expect(await box.bash(start, './ours')).toEqual(expected);
  });

  test('starts no Node on a warm run, from any working directory', async (context) => {
    const box = sandboxFor(context, 'native');
    const script = box.write('s', '#!/usr/bin/env -S shebang-run sh\necho "$1"');
    await box.output([script, 'a']);
    const plans = planFiles(box);
    expect(await box.output([script, 'b'], { cwd: '/' })).toBe('b\n');
    expect(planFiles(box)).toEqual(plans);
  });

  test('leaves the terminal as another program has set it meanwhile', async (context) => {
    const box = sandboxFor(context, 'native', 'script');
    box.script('s', 'c', 'int main(void) {}');
    const CC = box.write('pager', '#!/bin/sh\nstty -F "$TERMINAL" -echo; exec cc "$@"');
    const { stdout } = await box.terminal('TERMINAL=$(tty) ./s; stty -a', { env: { CC } }).ended;
    expect(stdout).toMatch(/\s-echo\s/);
  });

  test('ends the planner and its compiler when it is terminated', async (context) => {
    const box = sandboxFor(context, 'native');
    const compiler = box.write('slow', `#!/bin/sh\ntouch "${box.path('started')}"; sleep 600`);
    for (const signal of ['SIGTERM', 'SIGKILL']) {
      const { child, ended } = box.start([box.script('s', 'c', 'int n;')], { env: { CC: compiler } });
      await expect.poll(() => box.bash('rm started').then(({ status }) => status)).toBe(0);
      child.kill(signal);
      expect(await ended).toMatchObject({ signal, stdout: '', stderr: '' });
      await expect.poll(() => box.processes(), { timeout: 10_000 }).toEqual([]);
    }
  });
});

describe.each(EVERY_LAUNCHER)('the %s launcher', (launcher) => {
  test('hands on every variable, and NODE_OPTIONS does not disturb it', async (context) => {
    const box = sandboxFor(context, launcher);
    box.profile('environ', 'command = ["/usr/bin/env", "-0", "-u", "{name}"]');
    box.write('s', `#!${box.bin}/shebang-run environ\n`);
    const { PATH, SHEBANG_RUN_CACHE, XDG_CONFIG_HOME } = box.env;
    const variables = {
      PATH,
      SHEBANG_RUN_CACHE,
      XDG_CONFIG_HOME,
      'a.b': '1',
      'BASH_FUNC_f%%': '() { :\n}',
      EMPTY: '',
      NODE_OPTIONS: '--require /nope',
    };
    const assignments = Object.entries(variables).map(([name, value]) => `${name}=${value}`);
    const expected = [
      ...assignments,
      'SHEBANG_RUN_NAME=./s',
      `SHEBANG_RUN_DIRECTORY=${box.directory}`,
      `SHEBANG_RUN_SCRIPT=${box.path('s')}`,
      '',
    ];
    for (const _ of ['cold', 'warm']) {
      const printed = await box.output(['env', '-i', ...assignments, 'SHEBANG_RUN_NAME=outer', './s']);
      expect(printed.split('\0').sort()).toEqual(expected.sort());
    }
  });

  test.for(['SIGTERM', 'SIGHUP', 'SIGUSR1', 'SIGPIPE', 'SIGKILL'])(
    'dies by %s when the script does',
    async (signal, context) => {
      const box = sandboxFor(context, launcher);
      const script = box.write('s', `#!/usr/bin/env -S shebang-run sh\nkill -${signal.slice(3)} $$`);
      expect(await box.run([script])).toMatchObject({ signal, stderr: '' });
    },
  );

  test('delivers each signal once, whether it was sent to the process or to its group', async (context) => {
    const box = sandboxFor(context, launcher);
    const { child, ended, printed } = box.start([box.write('s.cjs', COUNTS_SIGNALS)]);
    await printed('READY');
    if (launcher === 'node') await sentinelOf(box, child);
    for (const [pid, signal, line] of [
      [-child.pid, 'SIGINT', 'SIGINT 1'],
      [child.pid, 'SIGUSR2', 'SIGUSR2 2'],
    ]) {
      process.kill(pid, signal);
      await printed(line);
    }
    child.kill('SIGTERM');
    expect((await ended).status).toBe(2);
  });

  test('leaves no script running when it is killed', async (context) => {
    const box = sandboxFor(context, launcher);
    const { child, ended, printed } = box.start([
      box.write('s', "#!/usr/bin/env -S shebang-run node\nconsole.log('READY'); setInterval(() => {}, 1e6)"),
    ]);
    await printed('READY');
    if (launcher === 'node') await sentinelOf(box, child);
    child.kill('SIGKILL');
    await ended;
    await expect.poll(() => box.processes(), { timeout: 10_000 }).toEqual([]);
  });

  test('says so when the arguments are too many for the kernel', async (context) => {
    const box = sandboxFor(context, launcher);
    box.profile('wide', `command = ["sh", "{source}"]\narguments.prefix = "${'x'.repeat(100_000)}"`);
    expectFailure(
      await box.run(['shebang-run', 'wide', box.write('s', ''), 'y'.repeat(100_000)]),
      125,
      /Argument list too long/,
    );
  });
});

test('Node 24 becomes the script', async (context) => {
  const box = sandboxFor(context, 'execve');
  const { child, ended } = box.start([box.write('s', '#!/usr/bin/env -S shebang-run sh\necho $$')]);
  expect((await ended).stdout).toBe(`${child.pid}\n`);
});
