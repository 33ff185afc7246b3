import { describe, expect, test } from 'vitest';
import { needLinux } from '../support/linux.ts';
import { sandboxFor } from '../support/sandbox.ts';

describe.each(['', 'bye', '7 (bye)'])('gforth, with output still to write when it ends by "%s"', (ending) => {
  const scriptIn = (box) =>
    box.script('s', 'gforth', `.( last) s" READY" stderr write-line drop stderr flush-file drop ${ending}`);

  test('ends with 130 after Ctrl-C, also twice, while the reader is slow', async (context) => {
    needLinux('/proc');
    const box = sandboxFor(context, 'native', 'gforth');
    const intoFullPipe =
      'mkfifo pipe; exec 3<>pipe; dd if=/dev/zero of=pipe oflag=nonblock 2>/dev/null; exec "$0" 2>&1 >&3';
    const { child, ended, printed } = box.start(['bash', '-c', intoFullPipe, scriptIn(box)]);
    const blockedWithNoSignalPending = () =>
      expect.poll(() => box.read(`/proc/${child.pid}/status`)).toMatch(/State:\tS.*ShdPnd:\t0+\n/s);
    await printed('READY');
    for (const _ of ['first', 'second']) {
      await blockedWithNoSignalPending();
      child.kill('SIGINT');
    }
    await blockedWithNoSignalPending();
    await box.bash('head -c 8192 pipe');
    expect(await ended).toMatchObject({ status: 130, stdout: 'READY\n' });
  });

  test('ends with 141 if the pipe is closed', async (context) => {
    const box = sandboxFor(context, 'native', 'gforth');
    const result = await box.bash('mkfifo pipe; exec 3<>pipe >pipe 3<&-; "$1"', scriptIn(box));
    expect(result).toMatchObject({ status: 141, stderr: 'READY\n' });
  });

  test('fails if the disk is full', async (context) => {
    needLinux('/dev/full');
    const box = sandboxFor(context, 'native', 'gforth');
    const result = await box.bash('"$1" >/dev/full', scriptIn(box));
    expect(result).toMatchObject({
      status: 1,
      stderr: `READY\n${box.path('s')}: cannot write output: No space left on device\n`,
    });
  });
});
