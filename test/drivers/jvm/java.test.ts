import { expect } from 'vitest';
import { describeOnEachJdk } from '../../support/jdk.ts';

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

  if (jdk.release >= 25) {
    test('may be compact source files', async (box) => {
      expect(await box.output([box.script('a-b', 'java', 'int n = 2;\nvoid main() { IO.println(List.of(n)); }')])).toBe(
        '[2]\n',
      );
    });
  }
});
