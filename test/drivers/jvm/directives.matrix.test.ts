import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { describeOnEachJdk } from '../../support/jdk.ts';
import { mavenSandbox } from '../../support/maven.ts';
import { findJdks, need } from '../../support/programs.ts';
import { expectFailure, SAVED_AS } from '../../support/sandbox.ts';
import { main, printing } from './scripts.ts';

test('JVM options and MAIN hold, with properties, and the header wins', async (context) => {
  const box = mavenSandbox(context);
  const body = `// shebang-run: -Dwho=header -Dgiven=yes -XX:+UseSerialGC
//JAVA_OPTIONS -Dmode=dry-run -Dwho=directive -XX:+UseG1GC // a comment
//RUNTIME_OPTIONS "-Dmore=\${unset,given} \${env.WORD:none} \${os.detected.name} \${java.io.tmpdir}\${file.separator}$$"
//DESCRIPTION no bearing, and \${never} expanded
//MAIN B
${printing('"A"', 'A')}
${printing('java.util.stream.Stream.of("mode", "who", "more").map(System::getProperty).toList()', 'B')}`;
  const script = box.script('s', 'java', body);
  expect(await box.output([script])).toBe('[dry-run, header, yes none linux /tmp/$]');
  expect(await box.output([script], { env: { WORD: 'set' } })).toBe('[dry-run, header, yes set linux /tmp/$]');
});

test('FILES puts files, folders and globs on the class path, and follows them', async (context) => {
  const box = mavenSandbox(context);
  for (const name of ['one.txt', 'web/a.html', 'web/deep/b.html', 'web/c.css', 'all/x/y'])
    box.write(`res/${name}`, name);
  const names = [
    'one.txt',
    'new/name',
    'dir/one.txt',
    'site/a.html',
    'site/deep/b.html',
    'site/c.css',
    'x/y',
    'site/late.html',
  ];
  const script = box.script(
    's',
    'jshell',
    `//FILES new/name=res/web/c.css res/one.txt, new/name=res/one.txt;dir/=res/one.txt site=res/web/**.html res/all
for (var name : args) { var in = ClassLoader.getSystemResourceAsStream(name); System.out.print((in == null ? "-" : new String(in.readAllBytes())) + " "); }`,
  );
  const run = () => box.output([script, ...names], { cwd: '/' });
  expect(await run()).toBe('one.txt one.txt one.txt web/a.html web/deep/b.html - all/x/y - ');
  box.write('res/one.txt', 'changed');
  expect(await run()).toMatch(/^changed changed changed /);
  box.write('res/web/late.html', 'late');
  expect(await run()).toMatch(/ late $/);
});

test('SOURCES and neighbours bring their own directives, however they were saved', async (context) => {
  const box = mavenSandbox(context);
  box.write(
    'lib/One.java',
    SAVED_AS['UTF-16LE']('//SOURCES ../more/*.java\n//MAIN One\npublic class One { static String word = Two.word; }'),
  );
  box.write(
    'more/Two.java',
    '#!/usr/bin/env jbang\n//JAVA_OPTIONS -Dtwo=2\nclass Two { static String word = System.getProperty("two"); }',
  );
  box.write(
    'Near.java',
    '//DEPS org.hamcrest:hamcrest-core:1.3\nclass Near { static Object word = org.hamcrest.CoreMatchers.is(3); }',
  );
  box.write('dep/five.jar', zipSync({ five: Buffer.from('5') }));
  box.write('Main.java', '//JAVA_OPTIONS -Dtwo=unrelated\nclass Main {}');
  box.write('dep/Four.java', 'package dep; public class Four { public static int n = 4; }');
  const script = box.script(
    's',
    'java',
    `//SOURCES lib/One.java\n//DEPS dep/Four.java dep/five.jar\n${printing('One.word + Near.word + dep.Four.n + (char) ClassLoader.getSystemResourceAsStream("five").read()')}`,
  );
  expect(await box.output([script], { cwd: '/' })).toBe('2is <3>45');
  box.write('more/Two.java', 'class Two { static String word = "changed "; }');
  expect(await box.output([script])).toBe('changed is <3>45');
});

test("a jshell script loads its sources first, and has JBang's helpers only under JBang's first line", async (context) => {
  const box = mavenSandbox(context);
  box.write('lib/a.jsh', '//SOURCES b.jsh\nvar a = b + "a"');
  box.write('lib/b.jsh', 'var b = "b"');
  box.write('opened.jsh', '//JAVA_OPTIONS -Dwho=opened');
  box.write('dep/Four.java', 'package dep; public class Four { public static int n = 4; }');
  const body =
    '//SOURCES lib/a.jsh\n//DEPS dep/Four.java\n/open opened.jsh\nprintln(a + lines().toList() + lines("lib/b.jsh").count() + System.getProperty("who") + dep.Four.n)';
  box.write('s.jsh', `///usr/bin/env jbang "$0" "$@" ; exit $?\n${body}`);
  expect(await box.output(['shebang-run', 's.jsh'], { input: 'x\ny\n' })).toBe('ba[x, y]1opened4\n');
  expect((await box.run([box.script('t', 'jshell', body)])).stderr).toContain('method lines()');
});

test('JAVA keeps the default JDK if it fits, else takes an installed one', async (context) => {
  const box = mavenSandbox(context);
  const [oldest, newest] = [findJdks().at(0), findJdks().at(-1)];
  const run = (wanted, home, env) =>
    box.output([box.script('s', 'jshell', `//JAVA ${wanted}\nSystem.out.print(System.getProperty("java.home"))`)], {
      env: { JAVA_HOME: home, ...env },
    });
  expect(await run('11+', newest.home)).toBe(newest.home);
  expect(await run(`${oldest.release}`, newest.home)).toBe(oldest.home);
  expect(await run(`${newest.release}+`, oldest.home)).toBe(newest.home);

  box.write('preview', `#!/usr/bin/env -S java --enable-preview --source ${oldest.release}\n${main('')}`);
  const explained = await box.output(['shebang-run', 'explain', '--json', 'preview'], {
    env: { JAVA_HOME: newest.home },
  });
  expect(JSON.parse(explained).program).toBe(`${oldest.home}/bin/java`);

  for (const folder of ['.sdkman/candidates/java/99-tem', '.jbang/cache/jdks/99']) {
    const home = box.path(`${folder.slice(1, 6)}/${folder}`);
    box.write(`${home}/release`, 'JAVA_VERSION="99"');
    for (const tool of ['java', 'javac', 'jar', 'jshell'])
      box.write(`${home}/bin/${tool}`, `#!/bin/sh\nexec ${newest.home}/bin/${tool} "$@"\n`);
    const env = { HOME: box.path(folder.slice(1, 6)) };
    // The second is not installed, and the default JDK is too old to stand in for it.
    const script = box.script('t', 'jshell', `//JAVA ${folder.includes('sdkman') ? 99 : 98}\n1`);
    const { program } = JSON.parse((await box.run(['shebang-run', 'explain', '--json', script], { env })).stdout);
    expect(program).toBe(`${home}/bin/java`);
  }
});

test('what cannot be honoured is a warning on the run that compiles, and a finding', async (context) => {
  const box = mavenSandbox(context);
  const lines = {
    '//JAVA 999': new RegExp(`no such JDK is installed; JDK ${findJdks().at(-1).release} is used`),
    '//JAVA new': /such as 21/,
    '//FILES absent.txt': /no such file/,
    '//FILES ../out=s': /outside the class path/,
    '//FILES a=s a/b=s': /a would be both a file and a folder/,
    '//FILES c/d=s c=s': /c would be both a file and a folder/,
    '//SOURCES https://example.com/A.java': /URLs are not supported/,
    '//REPOS nowhere': /neither a URL nor a known name/,
    '//JAVAAGENT': /not supported/,
    '//MODULE': /not supported/,
    '//DEP a:b:1': /did you mean \/\/DEPS/,
    '//JAVA_OPTIONS -Dkept=yes -XX:+NoSuchFlag': /-XX:\+NoSuchFlag is ignored/,
    '//JAVA_OPTIONS -Dx=${unset}': /\$\{unset} is not set/,
    '//COMPILE_OPTIONS --no-such-flag': /--no-such-flag is ignored/,
    '//MAIN Absent': /no such class/,
  };
  const script = box.script(
    's',
    'java',
    `${Object.keys(lines).join('\n')}\n//TODO nothing\n${printing('System.getProperty("kept")')}`,
  );
  const { findings } = JSON.parse((await box.run(['shebang-run', 'check', '--json', script])).stdout);
  const { status, stdout, stderr } = await box.run([script]);
  expect({ status, stdout }).toEqual({ status: 0, stdout: 'yes' });
  for (const [index, pattern] of Object.values(lines).entries()) {
    expect(stderr.split('\n').find((line) => line.startsWith(`${script}:${index + 2}: warning: `))).toMatch(pattern);
    expect(findings[index]).toMatchObject({
      line: index + 2,
      code: 'ignored-directive',
      message: expect.stringMatching(pattern),
    });
  }
  expect(findings).toHaveLength(Object.keys(lines).length);
  await box.bash('touch s');
  expect(await box.output([script])).toBe('yes');
});

test('a library that cannot be had stays an error', async (context) => {
  const box = mavenSandbox(context);
  expectFailure(
    await box.run([box.script('a', 'jshell', '//DEPS a:b:${version}')]),
    125,
    /a:2: \$\{version} is not set/,
  );
});

describeOnEachJdk('directives', (test, jdk) => {
  test('PREVIEW and COMPILE_OPTIONS reach the compiler', async (box) => {
    const pattern =
      jdk.release < 21 ? 'switch ((Object) 1) { case Integer i -> true; default -> false; }' : '1L instanceof int';
    const body = `//PREVIEW\n//COMPILE_OPTIONS -Xlint:divzero -Werror\n${printing(pattern)}`;
    expect(await box.run([box.script('a', 'java', body)])).toMatchObject({ status: 0, stdout: 'true' });
    expect((await box.run([box.script('b', 'java', `${body}\nclass B { int n = 1 / 0; }`)])).status).toBe(1);
    const forOlder = box.script('d', 'java', `//COMPILE_OPTIONS --enable-preview -source 14\n${printing(pattern)}`);
    expect(await box.run([forOlder])).toMatchObject({
      stdout: 'true',
      stderr: expect.stringContaining('d:2: warning: -source 14 is ignored'),
    });
    expect(await box.output([box.script('c', 'jshell', `//PREVIEW\nSystem.out.print(${pattern})`)])).toBe('true');
  });

  test('annotation processors run', async (box, context) => {
    need(context, 'mvn');
    const script = box.script(
      's',
      'java',
      `//DEPS org.projectlombok:lombok:1.18.42\n${printing('new Point()')}\n@lombok.ToString class Point { int x = 1; }`,
    );
    expect(await box.output([script])).toBe('Point(x=1)');
  });
});
