import { expect } from 'vitest';
import { describeOnEachJdk, makeLibrary } from '../../../support/jdk.ts';
import { IS_MATRIX, variants } from '../../../support/matrix.ts';
import { expectFailure } from '../../../support/sandbox.ts';

const library = (word) => `package lib; public class Lib { public static final String WORD = "${word}"; }`;
const PRINT_WORD = 'System.out.println(lib.Lib.WORD)';

describeOnEachJdk("jshell's options", (test, jdk) => {
  test('-R, -J, -C, --startup and those without effect', async (box) => {
    box.write('start.jsh', 'var started = "yes"');
    const options =
      "-R-Dwho='a b' -R-ea -J-Dwho=recorder -J-Xmx100m -J-XX:+UseG1GC -C-parameters -s --feedback silent --execution local";
    const body = `// shebang-run: --startup start.jsh --startup=PRINTING
class P { P(int named) {} }
println(System.getProperty("who") + started + P.class.getDeclaredConstructors()[0].getParameters()[0].getName())`;
    const script = box.write('s', `#!${box.bin}/shebang-run jshell ${options}\n${body}`);
    expect(await box.output([script])).toBe('a byesnamed\n');
  });

  test('--enable-preview', async (box) => {
    const pattern =
      jdk.release < 21 ? 'switch ((Object) 1) { case Integer i -> true; default -> false; }' : '1L instanceof int';
    const script = box.script('s', 'jshell', `// shebang-run: --enable-preview\nSystem.out.println(${pattern})`);
    expect(await box.output([script])).toBe('true\n');
  });

  test('a bad one is our failure, at its line', async (box) => {
    expectFailure(
      await box.run([box.script('a', 'jshell', '// shebang-run: --clas-path x')]),
      125,
      /a:2: unknown jshell option/,
      /--class-path\?/,
    );
    expectFailure(
      await box.run([box.script('b', 'jshell', '// shebang-run: --class-path')]),
      125,
      /b:2: option --class-path needs a value/,
    );
    expectFailure(await box.run([box.script('c', 'jshell', '// shebang-run: -C--nope\n1')]), 125, /--nope/);
    expectFailure(await box.run([box.script('d', 'jshell', '// shebang-run: -J--nope\n1')]), 125, /--nope/, /-J/);
  });

  test('a class path folder is followed as it changes', async (box) => {
    const script = box.script('s', 'jshell', `// shebang-run: --class-path \${SCRIPT_DIR}/classes\n${PRINT_WORD}`);
    for (const word of ['old', 'new']) {
      await makeLibrary(box, 'classes', library(word));
      expect(await box.output([script], { cwd: '/' })).toBe(`${word}\n`);
    }
  });

  test('a wildcard sees a jar that is added or changed', async (box) => {
    const script = box.script('s', 'jshell', `// shebang-run: --class-path jars/*\n${PRINT_WORD}`);
    box.write('jars/notes.txt', '');
    for (const [word, jar] of [['one', 'b.jar'], ...(IS_MATRIX ? [['two', 'b.jar']] : []), ['six', 'a.jar']]) {
      await makeLibrary(box, 'classes', library(word), `jars/${jar}`);
      expect(await box.output([script])).toBe(`${word}\n`);
    }
  });

  test('the class path defaults to CLASSPATH, never to the working directory', async (box) => {
    await makeLibrary(box, '.', library('here'));
    const script = box.script('s', 'jshell', PRINT_WORD);
    expect(await box.output([script], { env: { CLASSPATH: `/nowhere:${box.directory}` } })).toBe('here\n');
    for (const env of variants([{}, { CLASSPATH: ':' }]))
      expect((await box.run([script], { env })).stderr).toContain('package lib does not exist');
  });

  test('/env adds to the class path without running anything twice', async (box) => {
    await makeLibrary(box, 'classes', library('added'), 'lib.jar');
    const script = box.script(
      's',
      'jshell',
      `System.out.println("once")\n/env -class-path lib.jar\n${PRINT_WORD}\n/reset\n${PRINT_WORD}`,
    );
    expect(await box.output([script])).toBe('once\nadded\nadded\n');
  });

  test('module flags work in the header and in /env', async (box) => {
    await makeLibrary(box, 'classes', library('module'), 'words.jar');
    const flags = '--module-path words.jar --add-modules words --add-exports java.base/sun.security.util';
    const body = `${PRINT_WORD}\nSystem.out.println(sun.security.util.SecurityConstants.FILE_READ_ACTION + sun.security.util.Debug.isOn("x"))`;
    for (const way of variants(['/env', '// shebang-run:'])) {
      expect(await box.output([box.script('s', 'jshell', `${way} ${flags}\n${body}`)])).toBe('module\nreadfalse\n');
    }
  });
});
