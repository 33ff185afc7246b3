import { appendFileSync, linkSync, rmSync, symlinkSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { installCopy } from '../support/install.ts';
import { NO_JDK } from '../support/jdk.ts';
import { BOTH_LAUNCHERS, planFiles, sandboxFor } from '../support/sandbox.ts';

describe.each(BOTH_LAUNCHERS)('a run by the %s launcher notices', (launcher) => {
  /** Runs twice, so that there is a plan that could go stale. */
  async function expectOutput(box, expected, options) {
    for (const _ of ['cold', 'warm']) expect(await box.output(['./s'], options)).toBe(`${expected}\n`);
  }

  test('an edit that keeps size and mtime', async (context) => {
    const box = sandboxFor(context, launcher);
    box.write('stamp', '');
    for (const word of ['one', 'two', 'six', 'one']) {
      box.write('s', `#!/usr/bin/env -S shebang-run sh\necho ${word}`);
      await box.bash('touch -r stamp s');
      await expectOutput(box, word);
    }
  });

  test('a changed PATH, and an interpreter that is shadowed, upgraded or gone', async (context) => {
    const box = sandboxFor(context, launcher);
    const tool = (folder, word) => box.write(`${folder}/tool`, `#!/bin/sh\necho ${word}`);
    const path = (...folders) => ({
      env: { PATH: [...folders.map((folder) => box.path(folder)), box.env.PATH].join(':') },
    });
    box.write('s', '#!/usr/bin/env -S shebang-run tool\n');
    tool('b', 'b');
    tool('c', 'c');
    await expectOutput(box, 'c', path('c'));
    await expectOutput(box, 'b', path('a', 'b', 'c'));
    tool('a', 'a');
    await expectOutput(box, 'a', path('a', 'b', 'c'));
    const plans = planFiles(box);
    tool('a', 'new');
    await expectOutput(box, 'new', path('a', 'b', 'c'));
    expect(planFiles(box)).not.toEqual(plans);
    rmSync(box.path('a/tool'));
    await expectOutput(box, 'b', path('a', 'b', 'c'));
  });

  test('a new or changed profile, and a variable that a header uses', async (context) => {
    const box = sandboxFor(context, launcher);
    box.write('s', '#!/usr/bin/env -S shebang-run sh\n# shebang-run: ${FLAG}\necho "flags $-"');
    await expectOutput(box, 'flags ');
    await expectOutput(box, 'flags e', { env: { FLAG: '-e' } });
    for (const word of ['one', 'two']) {
      box.profile('sh', `command = ["sh", "-c", "echo ${word}", "{source}"]`);
      await expectOutput(box, word);
    }
  });

  test('a link that now leads to the same file in another folder', async (context) => {
    const box = sandboxFor(context, launcher);
    box.write('a/s', '#!/usr/bin/env -S shebang-run sh\necho "$SHEBANG_RUN_SCRIPT"');
    box.write('b/other', '');
    linkSync(box.path('a/s'), box.path('b/s'));
    for (const target of ['a/s', 'b/s']) {
      rmSync(box.path('s'), { force: true });
      symlinkSync(target, box.path('s'));
      await expectOutput(box, box.path(target));
    }
  });

  test('each of several environments, and keeps a plan for each', async (context) => {
    const box = sandboxFor(context, launcher);
    box.write('s', '#!/usr/bin/env -S shebang-run tool\n');
    const runIn = async (name) => {
      const env = { PATH: `${box.path(name)}:${box.env.PATH}` };
      expect(await box.output(['./s'], { env })).toBe(`${name}\n`);
    };
    const names = [...'abcdefghij'];
    for (const name of names) box.write(`${name}/tool`, `#!/bin/sh\necho ${name}`);
    for (const name of 'abc') await runIn(name);
    const plans = planFiles(box);
    for (const name of 'cabbac') await runIn(name);
    expect([planFiles(box), plans.length]).toEqual([plans, 3]);

    appendFileSync(box.path('s'), '\n');
    for (const name of 'cab') await runIn(name);
    expect(planFiles(box)).toHaveLength(3);
    for (const name of [...names, ...names]) await runIn(name);
    expect(planFiles(box)).toHaveLength(8);
  });

  test('a new version of shebang-run', async (context) => {
    const box = sandboxFor(context, launcher);
    box.env.PATH = `${installCopy(box.path('own'))}:${box.env.PATH}`;
    Object.assign(box.env, NO_JDK);
    if (launcher === 'native') expect((await box.run(['shebang-run', 'setup'])).status).toBe(0);
    box.write('s', '#!/usr/bin/env -S shebang-run sh\necho same');
    await expectOutput(box, 'same');
    const plans = planFiles(box);
    appendFileSync(box.path('own/dist/main.cjs'), '\n');
    await expectOutput(box, 'same');
    expect(planFiles(box)).not.toEqual(plans);
  });
});
