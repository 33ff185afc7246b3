import { linkSync, rmSync, symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { LANGUAGES } from '../contract/languages.ts';
import { describeOnEachJdk, makeLibrary } from '../support/jdk.ts';
import { variants } from '../support/matrix.ts';
import { need } from '../support/programs.ts';
import { expectFailure, sandboxFor } from '../support/sandbox.ts';

const exportTo = (box, script, output) => box.run(['shebang-run', 'export', script, '-o', output]);

test.for(variants(['c', 'c++', 'go', 'rust']))(
  'a %s script becomes a program that needs no cache',
  async (name, context) => {
    const box = sandboxFor(context, 'native', ...LANGUAGES[name].needs);
    const script = box.script('s', name, LANGUAGES[name].args);
    for (const _ of ['new', 'again'])
      expect(await exportTo(box, script, 'out')).toMatchObject({
        status: 0,
        stdout: '',
        stderr: 'Wrote out. Run it: ./out\n',
      });
    for (const path of [script, box.cache]) rmSync(path, { recursive: true });
    expect(await box.output(['./out', 'a b'], { env: { PATH: '' } })).toBe('[a b]\n');
  },
);

test('no script is overwritten, by any name', async (context) => {
  const box = sandboxFor(context, 'native');
  const script = box.script('s', 'c', 'int main(void) {}');
  const text = box.read('s');
  symlinkSync('s', box.path('soft'));
  linkSync(script, box.path('hard'));
  box.write('plain.c', text);
  for (const output of ['s', 'soft', 'hard', 'plain.c', '.'])
    expectFailure(await exportTo(box, script, output), 125, /exists, and is neither/, /left alone/);
  expect(['s', 'soft', 'hard', 'plain.c'].map((name) => box.read(name))).toEqual(Array(4).fill(text));
  expectFailure(await exportTo(box, script, 'absent/out'), 125, /cannot write absent\/out/);
  expect((await exportTo(box, box.script('bad', 'c', 'nonsense'), 'out')).status).toBe(1);
});

test('a script that cannot be exported is told why', async (context) => {
  const box = sandboxFor(context, 'native', 'jshell');
  for (const language of ['lua', 'sh']) {
    box.write('s', `#!/usr/bin/env -S shebang-run ${language}\n`);
    expectFailure(await exportTo(box, 's', 'out'), 125, `a script in ${language} needs its interpreter`);
  }
  const live = box.script('live', 'jshell', 'Files.writeString(Path.of("made.jsh"), "1")\n/open made.jsh');
  expectFailure(await exportTo(box, live, 'out'), 125, /it runs live/);
});

describeOnEachJdk('a jar', (test, jdk) => {
  const runJar = async (box, word, env = {}) => {
    await box.bash('mkdir alone && mv out.jar alone && find . -mindepth 1 -maxdepth 1 ! -name alone -exec rm -r {} +');
    return box.run([`${jdk.home}/bin/java`, '-jar', 'out.jar', word], {
      cwd: 'alone',
      input: 'typed',
      env: { XDG_CACHE_HOME: box.path('unpacked'), ...env },
    });
  };

  test('of a Java script has its libraries, its resources and the services of all', async (box, context) => {
    need(context, 'mvn');
    for (const name of ['One', 'Two']) {
      box.write(`${name}/META-INF/services/java.lang.Runnable`, name);
      box.write(`${name}/META-INF/OLD.SF`, 'a signature');
      await makeLibrary(
        box,
        name,
        `public class ${name} implements Runnable { public void run() { System.out.print("${name} "); } }`,
        `${name}.jar`,
      );
    }
    for (const name of ['res/listed.txt', 'beside.txt', 'secret.txt']) box.write(name, `${name} `);
    const body = `// shebang-run: -cp One.jar:Two.jar
//DEPS org.hamcrest:hamcrest-core:1.3
//FILES res/listed.txt
class A { public static void main(String[] args) throws Exception {
  for (var provider : java.util.ServiceLoader.load(Runnable.class)) provider.run();
  System.out.write(A.class.getResourceAsStream("/listed.txt").readAllBytes());
  System.out.write(A.class.getResourceAsStream("beside.txt").readAllBytes());
  System.out.print(org.hamcrest.CoreMatchers.is(args[0]) + " " + A.class.getResource(args[0] + ".txt"));
} }`;
    expect(await exportTo(box, box.script('s', 'java', body), 'out.jar')).toMatchObject({
      status: 0,
      stderr: expect.stringContaining(
        'It holds the compiled script, 1 library, One.jar, Two.jar, listed.txt, beside.txt, and no other file of yours.',
      ),
    });
    expect(await runJar(box, 'secret')).toMatchObject({
      status: 0,
      stdout: 'One Two res/listed.txt beside.txt is "secret" null',
      stderr: '',
    });
  });

  test('of a jshell script keeps its options, opened files, redefinitions and status', async (box) => {
    await makeLibrary(box, 'classes', 'package lib; public class Lib { public static int n = 7; }', 'lib.jar');
    box.write('lib.jsh', 'int f() { return 1; }');
    const body = `//JAVA_OPTIONS -Dmode=dry-run
System.out.print(System.getProperty("mode") + args[0] + new String(System.in.readAllBytes()))
/open lib.jsh
/env --class-path lib.jar
System.out.print(f())
int f() { return lib.Lib.n; }
System.out.print(f())
/exit 3`;
    expect((await exportTo(box, box.script('s', 'jshell', body), 'out.jar')).status).toBe(0);
    // As in a run, the script's own option wins over a variable's.
    const { status, stdout, stderr } = await runJar(box, ' a ', { JAVA_TOOL_OPTIONS: '-Dmode="for real"' });
    expect([status, stdout, stderr.replace(/^Picked up .*\n/gm, '')]).toEqual([3, 'dry-run a typed17', '']);
  });
});
