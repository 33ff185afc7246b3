import { mkdirSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { makeLibrary } from '../../../support/jdk.ts';
import { KOTLIN, KOTLIN_HOME } from '../../../support/kotlin.ts';
import { mavenSandbox, publish } from '../../../support/maven.ts';
import { need } from '../../../support/programs.ts';

/** A Kotlin whose compiler we drive, and whose command only says that it was started. */
function withKotlin(context) {
  need(context, KOTLIN);
  const box = mavenSandbox(context);
  box.write('kotlin/bin/kotlin', '#!/bin/sh\necho runner\n');
  for (const name of ['lib', 'build.txt']) symlinkSync(`${KOTLIN_HOME}/${name}`, box.path(`kotlin/${name}`));
  box.env.PATH = `${box.path('kotlin/bin')}:${box.env.PATH}`;
  // A folder on the class path spares the time that a class data archive takes.
  mkdirSync(box.path('empty'));
  return box;
}

test("a script for kscript has kscript's coordinates and ends as it does there", async (context) => {
  const box = withKotlin(context);
  const downloaded = `${homedir()}/.m2/repository/test/for-kscript`;
  context.onTestFinished(() => rmSync(downloaded, { recursive: true, force: true }));
  publish(box, 'for-kscript:1');
  publish(box, 'for-kscript:1:extra');
  box.write(
    's.kts',
    `#!/usr/bin/env kscript
@file:Repository("file://${box.path('private')}")
@file:DependsOn("test:for-kscript:1:extra", "empty")
println(javaClass.getResource("/id")!!.readText())
args.single()`,
  );
  expect(await box.output(['shebang-run', 's.kts', 'a'])).toBe('for-kscript:1:extra\n');
  expect(await box.run(['shebang-run', 's.kts'])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('/s.kts:5)'),
  });
});

test("kscript's own forms are obeyed, wherever they stand", async (context) => {
  const box = withKotlin(context);
  box.write(
    'near.kts',
    '#!/usr/bin/env kscript\n//INCLUDE s.kts\n//KOTLIN_OPTS -Da=1, -Db=2\nval near = "near"\nclass Near',
  );
  box.write('word.kt', 'package other\nfun word() = getProperty("word", "word")');
  box.write('Late.kt', 'package late\nobject Late { val word = "late" }\nprint(near + Late.word)');
  box.write(
    's.kts',
    `#!/usr/bin/env kscript
import java.lang.System.getProperty; import Include
@file:DependsOnMaven("empty")
@file:Include("near.kts")
  //INCLUDE word.kt
@file:KotlinOptions("-J-ea -J-Dc=3", "-nowarn")
//COMPILER_OPTS -opt-in=kotlin.ExperimentalUnsignedTypes -Werror -cp empty
//INCLUDE Late.kt
print(Late.word + System.getenv("KSCRIPT_FILE"))
import kotlin.math.abs
print(abs(-1))
fun make() = Near()
print(listOf(near, word(), javaClass.desiredAssertionStatus(), uintArrayOf().size) + "abc".map { getProperty("$it") })`,
  );
  expect(await box.run(['shebang-run', 's.kts'])).toMatchObject({
    stdout: 'nearlatelates.kts1[near, word, true, 0, 1, 2, 3]',
    stderr: expect.stringMatching(/^\S+s.kts:6: warning: -nowarn is ignored: .*\n$/),
  });
  box.write('say.kts', 'fun say(word: String) = print(word)');
  const main = (name) => `object ${name} { @JvmStatic fun main(args: Array<String>) = say("${name}") }`;
  const head = 'package p\n@file:DependsOn("empty")\n@file:Include("say.kts")\n@file:EntryPoint("Second")';
  expect(await box.output(['shebang-run', box.write('t.kt', `${head}\n${main('A')}\n${main('Second')}`)])).toBe(
    'Second',
  );
});

test('as under kotlin, a script finds libraries and resources in the working directory', async (context) => {
  const box = withKotlin(context);
  box.write('here.txt', 'here');
  const body = '@file:DependsOn("empty")\nfun main() {}\njavaClass.getResource("/here.txt")!!.readText()';
  box.write('bin/s', `#!/usr/bin/env -S shebang-run kotlin -howtorun script\n${body}`);
  expect(await box.output(['bin/s'])).toBe('here\n');
});

test("a script that needs classes in the working directory goes to the user's kotlin", async (context) => {
  const box = withKotlin(context);
  await makeLibrary(box, '.', 'package lib; public class Lib {}');
  expect(await box.output([box.script('s.kts', 'kotlin', 'import lib.Lib')])).toBe('runner\n');
});

test("a script whose repository Maven blocks goes to the user's kotlin", async (context) => {
  const box = withKotlin(context);
  box.write(
    'kotlin/bin/mvn',
    '#!/bin/sh\necho "[ERROR] Could not transfer: Blocked mirror for repositories"\nexit 1\n',
  );
  const script = box.script('s.main.kts', 'kotlin', '@file:DependsOn("test:blocked:1")');
  expect(await box.output([script])).toBe('runner\n');
});

test("the user's own Kotlin is driven without Maven, and a .kt file has JBang's directives", async (context) => {
  need(context, KOTLIN);
  const box = mavenSandbox(context);
  box.write('bin/mvn', '#!/bin/sh\nexit 1\n');
  symlinkSync(KOTLIN, box.path('bin/kotlin'));
  box.write('src/word.kt', 'package lib\nfun word() = System.getProperty("word")');
  box.write('data.txt', 'data');
  mkdirSync(box.path('classes'));
  box.write(
    'tool.kt',
    `///usr/bin/env jbang --files named.txt=data.txt --cp classes "$0" "$@" ; exit $?
//SOURCES src/*.kt
//RUNTIME_OPTIONS -Dword=option
//COMPILE_OPTIONS -opt-in=kotlin.ExperimentalUnsignedTypes
//KOTLIN latest
fun main() = println(listOf(lib.word(), ClassLoader.getSystemResource("named.txt").readText(), KotlinVersion.CURRENT, uintArrayOf().size))`,
  );
  const env = { PATH: `${box.path('bin')}:${box.env.PATH}` };
  expect(await box.run(['shebang-run', 'tool.kt'], { env })).toMatchObject({
    status: 0,
    stdout: `[option, data, ${readFileSync(join(KOTLIN_HOME, 'build.txt'), 'utf8')}, 0]\n`,
    stderr: `${box.path('tool.kt')}:5: warning: //KOTLIN latest is ignored: write a whole version, such as 2.1.0\n`,
  });
});
