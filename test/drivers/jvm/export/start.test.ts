import { once } from 'node:events';
import { zipSync } from 'fflate';
import { expect } from 'vitest';
import { describeOnEachJdk } from '../../../support/jdk.ts';

const body = (options, modifier) => `// shebang-run: -cp lib.jar ${options}
package mine;
${modifier} class A { public static void main(String[] args) throws Exception {
  System.out.println(System.getProperty("key") + " " + (A.class.getResource("/data") != null) + " " + ProcessHandle.current().pid());
  if (args.length > 0) throw new Error();
  System.in.read();
} }`;

async function exportNested(box, options, modifier = '') {
  box.write('lib.jar', zipSync({ data: Buffer.of(1) }));
  box.env.XDG_CACHE_HOME = box.path('cache');
  const { stderr } = await box.run([
    'shebang-run',
    'export',
    box.script('s', 'java', body(options, modifier)),
    '-o',
    'out.jar',
  ]);
  expect(stderr).toContain('At its first start it unpacks');
}

describeOnEachJdk('an exported jar', (test, jdk) => {
  const java = (...options) => [`${jdk.home}/bin/java`, ...options, '-jar', 'out.jar'];
  const expectMissing = async (box, module) =>
    expect(await box.run(java('--limit-modules=java.base'))).toMatchObject({
      status: 125,
      stderr: expect.stringContaining(`out.jar: this Java runtime lacks the module ${module}\n`),
    });

  test('ends its second JVM when it is killed, and starts none under a debugger', async (box) => {
    await exportNested(box, '-Dkey=set -R-Xss2m');
    const killed = box.start(java(), { input: null });
    // Node closes a child's stdin when it exits, which would end the script too.
    killed.child.stdin.destroy = () => {};
    await killed.printed('set true');
    killed.child.kill('SIGKILL');
    // The script holds the pipe for as long as it lives.
    if (!killed.child.stdout.closed) await once(killed.child.stdout, 'close');
    killed.child.stdin.end();

    const debugged = box.start(
      java('-agentlib:jdwp=transport=dt_socket,server=y,suspend=n,quiet=y,address=127.0.0.1:0'),
    );
    expect(await debugged.ended).toMatchObject({
      status: 0,
      stdout: `set true ${debugged.child.pid}\n`,
      stderr: 'out.jar: under a debugger, give java these options yourself: -Xss2m\n',
    });
    await expectMissing(box, 'java.management');
  });

  test('names the module that a nested class path needs, and starts a final class too', async (box) => {
    await exportNested(box, '', 'final');
    await expectMissing(box, 'java.instrument');
    expect(await box.run([...java(), 'throw'])).toMatchObject({
      status: 1,
      stdout: expect.stringContaining('null true'),
      stderr: expect.stringMatching(/^Exception in thread "main" java.lang.Error\n\tat mine.A.main\(.*\)\n$/),
    });
  });

  test('names the module that a flat one needs to redefine a method', async (box) => {
    const script = box.script('s', 'jshell', 'int f() { return 1; }\nf()\nint f() { return 2; }\n/exit f()');
    await box.run(['shebang-run', 'export', script, '-o', 'out.jar']);
    expect(await box.run(java())).toMatchObject({ status: 2, stderr: '' });
    await expectMissing(box, 'java.instrument');
  });
});
