import { readdirSync } from 'node:fs';
import { expect } from 'vitest';
import { describeOnEachJdk } from '../../support/jdk.ts';
import { variants } from '../../support/matrix.ts';

describeOnEachJdk('java scripts', (test, jdk) => {
  test('may have any file name, class name and package, and take options', async (box) => {
    box.write(
      'tools/Helper.java',
      'package tools; class Helper { static void check() { assert false : System.getProperty("who"); } }',
    );
    const body = `// shebang-run: -ea -Dwho=me --release 17
package tools;
record First() {}
public class Other {
  public static void main(String... args) throws Exception {
    new Runnable() { public void run() { Helper.check(); } }.run();
  }
}`;
    const { status, stderr } = await box.run([box.script('tools/not a-class.java', 'java', body)]);
    expect(status).toBe(1);
    expect(
      stderr.replaceAll(`${box.directory}/tools/`, '@'),
    ).toBe(`Exception in thread "main" java.lang.AssertionError: me
\tat tools.Helper.check(@Helper.java:1)
\tat tools.Other$1.run(@not a-class.java:7)
\tat tools.Other.main(@not a-class.java:7)
`);
  });

  test('wait for their threads, as Java programs do', async (box) => {
    const body =
      'class A { public static void main(String[] a) { new Thread(() -> { LockSupport.parkNanos(100_000_000); System.out.print("late"); }).start(); } }';
    expect(await box.output([box.script('s', 'java', `import java.util.concurrent.locks.*;\n${body}`)])).toBe('late');
  });

  test('say so when there is no main method', async (box) => {
    expect(await box.run([box.script('s', 'java', 'class A {}')])).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('no class has a main method'),
    });
  });

  test('start at what the JDK takes for an entry point', async (box) => {
    const body = `class Helper { void main() { System.out.print("helper"); } }
class Wrong { public static int main(String[] a) { return 0; } }
class Real { public static void main(String[] a) { System.out.print("real"); } }`;
    expect(await box.output([box.script('s', 'java', body)])).toBe(jdk.release >= 25 ? 'helper' : 'real');
  });

  test("leave the caller's JVM options to the script's own JVM", async (box) => {
    const script = box.script('s', 'java', 'class A { public static void main(String[] a) {} }');
    const env = {
      JAVA_TOOL_OPTIONS: '-Xmx6m -Xlog:gc:file=gc-%p.log',
      JDK_JAVA_OPTIONS: '-XX:+UseParallelGC -Xlog:gc',
    };
    expect(await box.run([script], { env })).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('Using Parallel'),
    });
    expect(readdirSync(box.directory)).toHaveLength(2);
  });

  for (const [language, wrap] of variants(
    Object.entries({
      java: (body) => `class A { public static void main(String[] a) throws Exception {\n${body} } }`,
      jshell: (body) => `\n${body}`,
    }),
  )) {
    test(`in ${language}, write in the encoding that a property names`, async (box) => {
      const body = wrap('System.out.print("é"); System.err.print("é");');
      const script = box.script('s', language, `// shebang-run: -R-Dstdout.encoding=ISO-8859-1\n${body}`);
      expect(await box.run([script])).toMatchObject({ bytes: Buffer.of(0xe9), stderr: 'é' });
    });

    test(`in ${language}, show none of our frames in a trace, however it is printed`, async (box) => {
      const body = `Error e = new Error("x".repeat(8100)); java.util.logging.Logger.getGlobal().log(java.util.logging.Level.SEVERE, "", e); e.printStackTrace(System.out); Thread.dumpStack();`;
      const script = box.script('s', language, wrap(body));
      const { stdout, stderr } = await box.run([script]);
      const frames = `${stdout}${stderr}`.match(/\tat (?!java\.base).*/g);
      expect(frames).toEqual(Array(3).fill(language === 'java' ? `\tat A.main(${script}:3)` : `\tat ${script}:3`));
    });

    test(`in ${language}, outlive a closed stderr`, async (box) => {
      const script = box.script('s', language, wrap('System.err.println("lost"); System.out.print("alive");'));
      expect(await box.bash('"$1" 2>/dev/null; mkfifo pipe; exec 3<>pipe 2>pipe 3<&-; "$1"', script)).toMatchObject({
        status: 0,
        stdout: 'alivealive',
      });
    });
  }

  if (jdk.release >= 25) {
    test("give a compact source file's class the name of the file, where that is free", async (box) => {
      const print = 'void main() { IO.print(getClass().getName()); }';
      expect(await box.output([box.script('Greeter.java', 'java', print)])).toBe('Greeter');
      expect(await box.output([box.script('Point', 'java', `record Point() {}\n${print}`)])).toBe('Script$');
    });

    test('may be compact source files', async (box) => {
      expect(await box.output([box.script('a-b', 'java', 'int n = 2;\nvoid main() { IO.println(List.of(n)); }')])).toBe(
        '[2]\n',
      );
    });
  }
});
