import { rmSync } from 'node:fs';
import { expect } from 'vitest';
import { describeOnEachJdk, makeLibrary, modeOf } from '../../../support/jdk.ts';
import { variants } from '../../../support/matrix.ts';

/** A live run compiles in the script's own JVM, which this makes twice as quick. */
const QUICKLY = '// shebang-run: -R-XX:TieredStopAtLevel=1';

describeOnEachJdk('a jshell script that makes its own inputs', (test) => {
  test('opens what it has just written, on every run, with its objects alive', async (box) => {
    box.write('lib.jsh', 'String word() { return "old"; }');
    const body = `${QUICKLY}
/open lib.jsh
Supplier<String> kept = () -> word()
System.out.println(kept.get())
Files.writeString(Path.of("lib.jsh"), "String word() { return \\"old\\"; } // rewritten " + args[0])
Files.writeString(Path.of("made.jsh"), "String word() { return \\"" + args[0] + "\\"; }")
/open made.jsh
System.out.println(kept.get() + new Scanner(System.in).nextLine())
throw new Error();`;
    const script = box.script('s', 'jshell', body);
    expect(await modeOf(box, script)).toBe('live');
    for (const word of ['one', 'two', 'two']) {
      const result = await box.run([script, word], { input: '!\n' });
      expect(result).toMatchObject({ status: 1, stdout: `old\n${word}!\n` });
      expect(result.stderr).toBe(`Exception in thread "main" java.lang.Error\n\tat ${script}:10\n`);
    }
    expect(await modeOf(box, script)).toBe('replay');
  });

  test('uses a jar that it puts on its class path', async (box) => {
    await makeLibrary(box, 'classes', 'package lib; public class Lib { public static int n = 7; }', 'stock.jar');
    const copy = 'Files.copy(Path.of("stock.jar"), Path.of("made.jar"))';
    for (const body of variants([
      `${copy}\n/env --class-path made.jar`,
      `// shebang-run: --class-path made.jar\n${copy}`,
    ])) {
      const script = box.script('s', 'jshell', `${QUICKLY}\n${body}\nimport lib.Lib\nSystem.out.println(Lib.n)`);
      expect(await modeOf(box, script)).toBe('live');
      expect(await box.output([script])).toBe('7\n');
      rmSync(box.path('made.jar'));
    }
  });

  test('stops at a file that never comes, and runs nothing if the part before does not compile', async (box) => {
    const late = await box.run([
      box.script('a', 'jshell', `${QUICKLY}\nSystem.out.println("ran")\n/open never.jsh\nSystem.out.println("no")`),
    ]);
    expect(late).toMatchObject({
      status: 1,
      stdout: 'ran\n',
      stderr: expect.stringContaining('a:4: error: cannot find never.jsh'),
    });
    const early = await box.run([box.script('b', 'jshell', 'System.out.println("ran")\nint x = "s"\n/open never.jsh')]);
    expect(early).toMatchObject({ status: 1, stdout: '' });
  });
});
