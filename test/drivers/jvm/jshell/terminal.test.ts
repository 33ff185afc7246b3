import { readdirSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { need } from '../../../support/programs.ts';
import { BOTH_LAUNCHERS, needLauncher, Sandbox } from '../../../support/sandbox.ts';

const CTRL_C = '\x03';
/** The shell outlives Ctrl-C, to say how the script ended. */
const RUN_AND_REPORT = 'trap : INT; ./s && echo ok; echo "status $?"';

describe.each(BOTH_LAUNCHERS)('jshell on a terminal, by the %s launcher', (launcher) => {
  function sandbox(context, sharesCache = true) {
    need(context, 'jshell', 'script');
    needLauncher(context, launcher);
    return new Sandbox({ launcher, sharesCache });
  }

  test('prompts and reads a line', async (context) => {
    const box = sandbox(context);
    box.script(
      's',
      'jshell',
      'System.out.print("Name? ")\nSystem.out.println("Hello, " + System.console().readLine())',
    );
    const { child, ended, printed } = box.terminal('./s');
    await printed('Name? ');
    child.stdin.write('Zoë\n');
    expect(await ended).toMatchObject({ status: 0, stdout: expect.stringMatching(/Name\? Zoë\r\nHello, Zoë\r\n$/) });
  });

  test('ends at Ctrl-C while running', async (context) => {
    const box = sandbox(context);
    box.script('s', 'jshell', 'System.out.println("READY")\nThread.sleep(600_000)');
    const { child, ended, printed } = box.terminal(RUN_AND_REPORT);
    await printed('READY');
    child.stdin.write(CTRL_C);
    expect((await ended).stdout).toMatch(/READY\r\n\^Cstatus 130\r\n$/);
    expect(box.processes()).toEqual([]);
  });

  test('shows a status line while recording, and ends at Ctrl-C with nothing left', async (context) => {
    const box = sandbox(context, false);
    await box.output([box.script('first', 'jshell', '1')]);
    const entries = readdirSync(`${box.cache}/entries`);
    box.script('s', 'jshell', Array.from({ length: 3000 }, (_, index) => `int v${index} = 0`).join('\n'));
    const { child, ended, printed } = box.terminal(RUN_AND_REPORT);
    await printed('shebang-run: compiling s...');
    child.stdin.write(CTRL_C);
    expect((await ended).stdout).toBe('shebang-run: compiling s...^C\r\x1b[Kstatus 130\r\n');
    expect(box.processes()).toEqual([]);
    expect(readdirSync(`${box.cache}/entries`)).toEqual(entries);
  });
});
