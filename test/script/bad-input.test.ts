import { chmodSync, mkdirSync, truncateSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { BOTH_LAUNCHERS, expectFailure, sandboxFor } from '../support/sandbox.ts';

describe.each(BOTH_LAUNCHERS)('bad input, by the %s launcher', (launcher) => {
  test.for([
    [['jshell', 'nope.jsh'], 125, /cannot read nope\.jsh: no such file/],
    [['nope.jsh', 'x'], 125, /cannot read nope\.jsh/],
    [['sh', 'new\nline.sh'], 125, /cannot read new\\nline\.sh/],
    [['folder'], 125, /folder is a directory/],
    [['jshell', '/dev/null'], 125, /not a regular file/],
    [['jshell', '/usr/bin/true'], 125, /is a binary file/, /UTF-8/],
    [['plain'], 125, /cannot tell the language of plain/, /line 1/],
    [['jshell'], 125, /no script given/, /Usage/],
    [['--nope', 'plain'], 125, /unknown option --nope/, /Usage/],
    [['jshel', 'plain'], 127, /jshel: not found/, /Did you mean jshell\?/],
    [['./bad-interpreter', 'plain'], 127, /cannot run \.\/bad-interpreter: No such file/],
    [['./unrunnable'], 126, /cannot run \.\/plain: permission denied/, /chmod/],
    [['./two-languages'], 125, /two-languages:2: this line names poly, but the script is in jshell/],
    [['./huge'], 125, /larger than 64 MiB/],
    [['./long-head'], 125, /long-head:1: .*longer than 64 KiB/],
  ])('%j', async ([words, status, problem, advice], context) => {
    const box = sandboxFor(context, launcher);
    mkdirSync(box.path('folder'));
    box.write('plain', 'echo', 0o644);
    box.write('bad-interpreter', '#!/no/such/shell\n');
    box.script('unrunnable', './plain', '');
    box.script('two-languages', 'jshell', '// shebang-run: poly');
    truncateSync(box.script('huge', 'sh', ''), 64 * 1024 * 1024 + 1);
    box.script('long-head', 'sh', '# shebang-run: -x\n'.repeat(4000));
    expectFailure(await box.run(['shebang-run', ...words]), status, problem, advice);
  });

  test('an unclosed quote is named by file, line and column, and the script is not touched', async (context) => {
    const box = sandboxFor(context, launcher);
    const start = `#!${box.bin}/shebang-run jshell -R-Dx=`;
    box.write('s', `${start}'a b\n`);
    expectFailure(await box.run(['./s']), 125, `${box.path('s')}:1:${start.length + 1}: unclosed ' quote`);
    expect(box.read('s')).toBe(`${start}'a b\n`);
    expectFailure(await box.run([box.script('t', 'jshell', '// shebang-run: é $x')]), 125, /t:2:19: \$ does not start/);
  });

  test('a missing interpreter comes with its install command', async (context) => {
    const box = sandboxFor(context, launcher);
    for (const [language, command] of [
      ['poly', 'apt install polyml'],
      ['jshell', 'apt install default-jdk-headless'],
    ]) {
      expectFailure(
        await box.run([box.script('s', language, '1')], { env: { PATH: box.bin } }),
        127,
        `${language}: not found`,
        command,
      );
    }
  });

  test('an unreadable script', async (context) => {
    const box = sandboxFor(context, launcher);
    chmodSync(box.directory, 0o755);
    box.write('s.jsh', '1', 0o000);
    const asNobody = process.getuid() === 0 ? { uid: 65534, gid: 65534 } : {};
    expectFailure(
      await box.run(['shebang-run', 's.jsh'], asNobody),
      125,
      /cannot read s\.jsh: permission denied/,
      /chmod \+r/,
    );
  });

  test('a path that is not UTF-8', async (context) => {
    const box = sandboxFor(context, launcher);
    const result = await box.bash(`echo > $'\\xff.jsh'; shebang-run $'\\xff.jsh'`);
    expectFailure(result, 125, /is not valid UTF-8/, /Rename/);
  });
});
