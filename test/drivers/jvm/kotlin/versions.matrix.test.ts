import { mkdirSync, readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { expect, test } from 'vitest';
import { PINNED_VERSION } from '../../../../src/drivers/jvm/kotlin/compiler.ts';
import { makeLibrary } from '../../../support/jdk.ts';
import { KOTLIN, KOTLIN_HOME } from '../../../support/kotlin.ts';
import { mavenSandbox } from '../../../support/maven.ts';
import { findJdks, need } from '../../../support/programs.ts';

/** A folder on the class path spares the time that a class data archive takes. */
function scriptIn(box, name, body) {
  mkdirSync(box.path('empty'), { recursive: true });
  return box.script(name, 'kotlin', `// shebang-run: -cp empty\n${body}`);
}

async function expectOutput(box, command, stdout, env) {
  const result = await box.run(command, { env });
  expect(result, result.stderr).toMatchObject({ status: 0, stdout });
  return result;
}

const SERIALIZATION = '@file:DependsOn("org.jetbrains.kotlinx:kotlinx-serialization-json:1.6.3")';
const TREE = `import kotlinx.serialization.*
@Serializable class Tree(val metres: Int)
val json = kotlinx.serialization.json.Json.encodeToString(Tree(21))`;

/** The oldest that we drive, and the last that needs another parser for scripts. */
const OLDER_VERSIONS = ['1.9.25', '2.3.21'];

test.for(OLDER_VERSIONS)('//KOTLIN picks %s, with its plugin and a JDK that it runs on', async (version, context) => {
  const box = mavenSandbox(context);
  box.env.JAVA_HOME = findJdks().at(-1).home;
  box.write('near.kts', 'val word = "near"');
  const script = scriptIn(
    box,
    's',
    `//KOTLIN ${version}\n@file:Import("near.kts")\n${SERIALIZATION}\n${TREE}\n"$word \${KotlinVersion.CURRENT} \${__FILE__.name} $json"`,
  );
  await expectOutput(box, [script], `near ${version} s {"metres":21}\n`);
});

test("the user's own Kotlin has the serialization plugin, and a script that it rejects runs without it", async (context) => {
  need(context, KOTLIN);
  const box = mavenSandbox(context);
  box.env.PATH = `${KOTLIN_HOME}/bin:${box.env.PATH}`;
  const line = '#!/usr/bin/env -S kotlin -Xplugin=/elsewhere/lib/kotlinx-serialization-compiler-plugin.jar';
  box.write('s.kts', `${line}\n${SERIALIZATION}\n${TREE}\njson`);
  expect(await box.output(['shebang-run', 's.kts'])).toBe('{"metres":21}\n');
  const unfit = `${SERIALIZATION}\n@kotlinx.serialization.Serializable class A(val file: java.io.File)\n1`;
  const { stderr } = await expectOutput(box, [scriptIn(box, 't', unfit)], '1\n');
  expect(stderr).toMatch(/^\S+t:1: warning: compiled without the serialization plugin, .*\/t:4:\d+: error: .*\n$/);
});

test("a lock holds the version against the user's own, until it is updated", async (context) => {
  need(context, KOTLIN);
  const box = mavenSandbox(context);
  const script = scriptIn(box, 's', 'fun main() = print(KotlinVersion.CURRENT)');
  const withOwn = { PATH: `${KOTLIN_HOME}/bin:${box.env.PATH}` };
  await expectOutput(box, ['shebang-run', 'lock', script], '');
  await expectOutput(box, ['shebang-run', 'lock', '--check', script], '', withOwn);
  await expectOutput(box, [script], PINNED_VERSION, withOwn);
  await expectOutput(box, ['shebang-run', 'lock', '--update', script], '', withOwn);
  expect(box.read('s.lock')).toContain(`kotlin-stdlib:${readFileSync(`${KOTLIN_HOME}/build.txt`, 'utf8')}"`);
});

test('on the newest JDK, the first download is announced and goes through the mirror, and `cache warm` builds', async (context) => {
  const box = mavenSandbox(context);
  box.env.JAVA_HOME = findJdks().at(-1).home;
  const script = scriptIn(
    box,
    's.main.kts',
    '@file:Import("lib.kt")\n@file:DependsOn("lib/a.jar")\nword() + " " + lib.Lib.n',
  );
  box.write('lib.kt', 'fun word() = "word"');
  await makeLibrary(
    box,
    'classes',
    'package lib; public class Lib { public static int n = 7; }',
    box.write('lib/a.jar', ''),
  );
  await expectOutput(box, ['shebang-run', 'cache', 'warm', script], '');
  expect(await box.output([script])).toBe('word 7\n');

  const mirror = `<mirror><id>m</id><mirrorOf>*</mirrorOf><url>file://${homedir()}/.m2/repository</url></mirror>`;
  box.write('.m2/settings.xml', `<settings><mirrors>${mirror}</mirrors></settings>`);
  const env = { MAVEN_OPTS: `-Duser.home=${box.directory}`, SHEBANG_RUN_CACHE: box.path('cache') };
  const { stderr } = await expectOutput(box, [script], 'word 7\n', env);
  expect(stderr).toBe(
    `shebang-run: downloading the compiler of Kotlin ${PINNED_VERSION} through Maven, once (about 75 MB)\n`,
  );
  const record = `.m2/repository/org/jetbrains/kotlin/kotlin-compiler-embeddable/${PINNED_VERSION}/_remote.repositories`;
  expect(box.read(record)).toContain('.jar>m=');
});
