import { describe, expect, test } from 'vitest';
import { EVERY_LAUNCHER, sandboxFor } from '../support/sandbox.ts';

const BODY = 'echo "script $*"\n';
const warned = (name, stdout) => ({
  status: 0,
  stdout,
  stderr: `shebang-run: running the script ./${name}; for the ${name} command, write \`shebang-run --${name}\`\n`,
});

describe.each(EVERY_LAUNCHER)('by the %s launcher', (launcher) => {
  test('a script that hides a command runs, and every run says so', async (context) => {
    const box = sandboxFor(context, launcher);
    box.write('lock', `#!/usr/bin/env -S shebang-run sh\n${BODY}`);
    // `explain` makes the same plan, and must not silence it.
    await box.bash('touch -t 202001010000 lock; sleep 0.1; shebang-run explain lock');
    for (const run of ['first', 'second', 'third'])
      expect(await box.run(['shebang-run', 'lock', '--check', 'x']), run).toMatchObject(
        warned('lock', 'script --check x\n'),
      );
    expect(await box.output(['shebang-run', '--lock', '--help'])).toContain('--update');
  });

  test('nothing is said when no command could have been meant', async (context) => {
    const box = sandboxFor(context, launcher);
    box.write('lock', `#!/usr/bin/env -S shebang-run sh\n${BODY}`);
    box.write('export', `#!/usr/bin/env shebang-run\n# shebang-run: sh\n${BODY}`);
    for (const start of ['./lock', './export', 'shebang-run ./lock', 'shebang-run sh lock', 'shebang-run -- lock'])
      expect(await box.output(['sh', '-c', `${start} a`]), start).toBe('script a\n');
    for (const name of ['lock', 'export'])
      expect(await box.output(['env', `PATH=:${box.env.PATH}`, name, 'a']), name).toBe('script a\n');
  });

  test('a script with nothing after shebang-run on line 1 hides even a reserved command', async (context) => {
    const box = sandboxFor(context, launcher);
    box.write('check', `#!/usr/bin/env shebang-run\n# shebang-run: sh\n${BODY}`);
    expect(await box.run(['shebang-run', 'check', '.'])).toMatchObject(warned('check', 'script .\n'));
    expect(await box.output(['shebang-run', '--check', '--help'])).toContain('--fix');
  });
});
