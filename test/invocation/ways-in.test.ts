import { readFileSync, symlinkSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { needLinux } from '../support/linux.ts';
import { BOTH_LAUNCHERS, bracketed, expectFailure, SAVED_AS, SH_ARGS, sandboxFor } from '../support/sandbox.ts';

const WORDS = ['--help', '-V', '--', '--version', 'a b', '', '--env-file=nope'];

describe.each(BOTH_LAUNCHERS)('by the %s launcher', (launcher) => {
  /** `show` is a language whose scripts print their options in angle brackets, then run in sh. */
  function sandbox(context, ...programs) {
    const box = sandboxFor(context, launcher, ...programs);
    const show = box.write(
      'tools/show',
      '#!/bin/sh\nwhile [ "$1" != :: ]; do printf "<%s>\\n" "$1"; shift; done; shift; exec sh "$@"\n',
    );
    box.profile(
      'show',
      `extensions = [".show"]\ncommand = ["${show}", "{options}", "::", "{source}"]\nvalue-options = ["-f"]`,
    );
    symlinkSync(`${box.bin}/shebang-run`, box.path('tools/shebang-run show'));
    box.env.PATH = `${box.path('tools')}:${box.env.PATH}`;
    return box;
  }

  /** Runs twice: through the planner, then from the plan. */
  async function expectOptions(box, command, options, settings) {
    const expected = options.map((option) => `<${option}>\n`).join('') + bracketed(WORDS);
    for (const _ of ['cold', 'warm']) expect(await box.output([...command, ...WORDS], settings)).toBe(expected);
  }

  test.for([
    ['form 1', 's', '#!/usr/bin/env shebang-run show', []],
    ['form 2', 's', `#!/usr/bin/env -S shebang-run show -x 'a b' c\\_d # no`, ['-x', 'a b', 'c', 'd']],
    ['form 2 ending in --', 's', '#!/usr/bin/env -S shebang-run show -x --\n# shebang-run: -y', ['-x', '-y']],
    ['form 2 after a variable', 's', '#!/usr/bin/env -S A=/x/b shebang-run show -x', ['-x']],
    ['form 2 with no space after -S', 's', '#!/usr/bin/env -Sshebang-run show', []],
    [
      'form 2 past the limit of the kernel',
      's',
      `#!/usr/bin/env -S shebang-run show ${'x'.repeat(300)} -last`,
      ['x'.repeat(300), '-last'],
    ],
    ['form 3', 's', `#!BIN/shebang-run show -R-Dwho='a b'  `, ['-R-Dwho=a b']],
    [
      'form 3 with 300 bytes of options',
      's',
      `#!BIN/shebang-run show '${'é '.repeat(100)}' -last`,
      ['é '.repeat(100), '-last'],
    ],
    ['form 3 with the language from the extension', 's.show', '#!BIN/shebang-run', []],
    ['form 4 by extension', 's.show', '#!/usr/bin/env shebang-run\n# shebang-run: -x', ['-x']],
    ['form 4 by header', 's.jsh', '#!/usr/bin/env shebang-run\n# shebang-run: show -x\n#shebang-run: y', ['-x', 'y']],
    ['a header that names the language again', 's', '#!BIN/shebang-run show -a\n# shebang-run: show -b', ['-a', '-b']],
    ['a header line that does not follow directly', 's', '#!/usr/bin/env shebang-run show\n\n# shebang-run: -x', []],
    ['a path with spaces and no extension', 'a b/c d', '#!BIN/shebang-run show -x', ['-x']],
    ['a script named check', 'check', '#!/usr/bin/env shebang-run\n# shebang-run: show', []],
  ])('%s', async ([, name, head, options], context) => {
    const box = sandbox(context);
    box.write(name, `${head.replace('BIN', box.bin)}\n${SH_ARGS}\n`);
    await expectOptions(box, [`./${name}`], options);
  });

  test('a script named check runs even when the kernel passes its bare name', async (context) => {
    const box = sandbox(context);
    box.write('check', `#!/usr/bin/env shebang-run\n# shebang-run: show\n${SH_ARGS}\n`);
    await expectOptions(box, ['env', 'check'], [], { env: { PATH: `:${box.env.PATH}` } });
  });

  test('${SCRIPT_DIR} is the real folder, on line 1 too', async (context) => {
    const box = sandbox(context);
    box.write(
      'lib/s',
      `#!/usr/bin/env -S shebang-run show -I\${SCRIPT_DIR}\n# shebang-run: \${SCRIPT_DIR}/* "\${WHO}"\n${SH_ARGS}`,
    );
    symlinkSync('lib/s', box.path('t'));
    await expectOptions(box, ['./t'], [`-I${box.path('lib')}`, box.path('lib/*'), 'a b'], { env: { WHO: 'a b' } });
  });

  test('CRLF changes nothing in forms 2, 3 and 5', async (context) => {
    const box = sandbox(context);
    for (const line of ['#!/usr/bin/env -S shebang-run show -x', `#!${box.bin}/shebang-run show -x`]) {
      box.write('s', SAVED_AS.CRLF(`${line}\n# shebang-run: -y\n${SH_ARGS}\n`));
      for (const command of [['./s'], ['shebang-run', 's']]) await expectOptions(box, command, ['-x', '-y']);
    }
  });

  test("by hand, typed options come after the script's own, which apply to its own language only", async (context) => {
    const box = sandbox(context);
    box.write('my file', `#!/usr/bin/env -S shebang-run show -a\n${SH_ARGS}`, 0o644);
    await expectOptions(box, ['shebang-run', 'my file'], ['-a']);
    await expectOptions(box, ['shebang-run', '--', 'my file'], ['-a']);
    await expectOptions(box, ['shebang-run', 'show', '-f', 'my file', '--', 'my file'], ['-a', '-f', 'my file']);
    await expectOptions(box, ['shebang-run show', '-b', 'my file'], ['-a', '-b']);
    await expectOptions(box, ['shebang-run', 'sh', 'my file'], []);
    await expectOptions(box, ['shebang-run', '/bin/sh', '-e', 'my file'], []);
  });

  test('a first argument that a person typed is never split', async (context) => {
    const box = sandbox(context);
    box.write('s', SH_ARGS);
    box.write('show s.show', SH_ARGS, 0o644);
    await expectOptions(box, ['shebang-run', 'show s.show'], []);
    expectFailure(await box.run(['shebang-run', 'show -x', 's']), 127, /show -x: not found/);
  });

  test("an option's value and an argument may be scripts too", async (context) => {
    const box = sandbox(context);
    box.script('other', 'show', 'echo other');
    box.write('s', `#!/usr/bin/env -S shebang-run show -f ./other\n${SH_ARGS}`);
    expect(await box.output(['./s', './other', './s'])).toBe('<-f>\n<./other>\n[./other]\n[./s]\n');
  });

  test('a plan made by hand does not capture a shebang start that begins with the same words', async (context) => {
    const box = sandbox(context);
    box.write('part.show', 'echo part', 0o644);
    box.write('s', '#!/usr/bin/env -S shebang-run show part.show\necho whole');
    expect(await box.output(['shebang-run', 'show', 'part.show'])).toBe('part\n');
    expect(await box.output(['./s'])).toBe('<part.show>\nwhole\n');
  });

  test('a script may be the interpreter of another', async (context) => {
    const box = sandbox(context);
    const interpreter = box.write('interpreter', `#!${box.bin}/shebang-run show -x\n${SH_ARGS}`);
    box.write('s', `#!${interpreter}\n`);
    expect(await box.output(['./s', 'a'])).toBe('<-x>\n[./s]\n[a]\n');
  });

  test('under another name, AT_EXECFN alone shows that the kernel packed the argument', async (context) => {
    needLinux('AT_EXECFN');
    const box = sandbox(context);
    const renamed = box.path('sr');
    // The portable entry execs Node, which overwrites AT_EXECFN. So the kernel must start Node itself here.
    if (launcher === 'node')
      box.write('sr', `#!${process.execPath} --\nrequire(${JSON.stringify(`${box.bin}/../dist/main.cjs`)});`);
    else symlinkSync(`${box.bin}/shebang-run`, renamed);
    box.write('s', `#!${renamed} show 'a b'\n${SH_ARGS}`);
    expect(readFileSync(box.path('s'), 'utf8')).not.toMatch(/shebang-run /);
    await expectOptions(box, ['./s'], ['a b']);
    expectFailure(await box.run([renamed, "show 'a b'", './s']), 127, /show 'a b': not found/);
  });

  test("BusyBox's env finds the PATH entry", async (context) => {
    const box = sandbox(context, 'busybox');
    await box.bash('ln -s "$(command -v busybox)" env');
    box.write('s', `#!${box.path('env')} shebang-run show\n${SH_ARGS}`);
    await expectOptions(box, ['./s'], []);
  });

  test('a first line that is a comment to Java and a command to a shell runs', async (context) => {
    const box = sandbox(context, 'jshell');
    box.write('s', '///usr/bin/env shebang-run jshell "$0" "$@"; exit $?\nSystem.out.println(args[0])\n/exit 3\n');
    expect(await box.bash('./s "a b"')).toMatchObject({ status: 3, stdout: 'a b\n', stderr: '' });
  });
});
