import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'vitest';
import { mavenSandbox } from '../../support/maven.ts';
import { ROOT } from '../../support/programs.ts';
import { compare, main, printing } from './jvm.ts';

const VERSION = '0.132.1';
const DOWNLOADS = join(ROOT, 'node_modules/.cache/jbang');
const JAR = join(DOWNLOADS, `jbang-cli-${VERSION}-all.jar`);
/** JBang prints the command to run, and ends with 255. */
const START =
  'line=$("$JAVA_HOME/bin/java" -XX:TieredStopAtLevel=1 -jar "$0" "$@"); s=$?; [ $s = 255 ] && eval "exec $line"; exit $s';

const property = (name) => printing(`System.getProperty("${name}")`);
/** Prints the libraries in their order. The option spares us a class data archive. */
const classPath = (...lines) =>
  `${lines.map((line) => `//DEPS ${line}\n`).join('')}//RUNTIME_OPTIONS -Xshare:auto\n${main(`for (var entry : System.getProperty("java.class.path").split(":"))
  if (entry.contains("/repository/") && entry.endsWith(".jar")) System.out.println(new java.io.File(entry).getName());`)}`;
const resource = (name) => `new String(Tool.class.getResourceAsStream("/${name}").readAllBytes())`;

/** From JBang's pages on directives, dependencies, organizing and running. */
const PROGRAMS = {
  'gets arguments and stdin, and gives its status': {
    code: main('System.out.println(List.of(args)); System.in.transferTo(System.out); System.exit(3);'),
    args: ['a b', '--quiet'],
    input: 'in\n',
    status: 3,
  },
  'has libraries, with theirs, ranges and classifiers': {
    code: classPath('junit:junit:4.13.2, org.slf4j:slf4j-api:[2.0.17]', 'org.lwjgl:lwjgl:3.3.3:natives-linux'),
  },
  'has a library that its bill of materials gives test scope': {
    code: classPath('io.vertx:vertx-stack-depchain:4.5.16@pom', 'org.slf4j:slf4j-simple:2.0.17'),
  },
  'has versions from a bill of materials': {
    code: classPath('com.fasterxml.jackson:jackson-bom:2.17.2@pom', 'com.fasterxml.jackson.core:jackson-databind'),
  },
  'has the higher of two versions': {
    files: { 'Other.java': '//DEPS org.apache.commons:commons-csv:1.9.0\nclass Other {}' },
    code: `//SOURCES Other.java\n${classPath('org.apache.commons:commons-csv:1.10.0')}`,
  },
  'has a fat jar alone': { code: classPath('junit:junit:4.13.2@fatjar') },
  'has the libraries of one that is only a POM': {
    code: classPath('org.jboss.shrinkwrap:shrinkwrap-depchain:1.2.6'),
    status: 1,
    prints: '',
    differs: {
      because: 'A library that is only a POM works',
      status: 0,
      stdout: ['api', 'spi', 'impl-base'].map((name) => `shrinkwrap-${name}-1.2.6.jar\n`).join(''),
    },
  },
  'has a version from a property': { options: '-Dv=1.3', code: classPath('org.hamcrest:hamcrest-core:${v:1.1}') },
  'has sources by a glob': {
    files: { 'src/deep/Word.java': 'class Word { static String it = "deep"; }' },
    code: `//SOURCES src/**.java\n${printing('Word.it')}`,
  },
  'has files under other names': {
    files: { 'res/a.txt': 'A', 'b.txt': 'B' },
    code: `//FILES res/a.txt META-INF/c.txt=b.txt\n${printing(`${resource('a.txt')} + ${resource('META-INF/c.txt')}`)}`,
  },
  'has runtime options': { code: `//RUNTIME_OPTIONS -Da=1 "-Dword=two words"\n${property('word')}` },
  'has compile options': {
    code: `//COMPILE_OPTIONS -Xlint:divzero -Werror\n${printing('1 / 0')}`,
    status: 1,
    prints: '',
  },
  'has previews': { code: `//PREVIEW\n${printing('"" + switch ((Object) 1) { case Integer i -> i; default -> 0; }')}` },
  'starts in its //MAIN': {
    code: `//MAIN Other\n${printing('1')}\n${printing('2').replace(/.*\nclass Tool/, 'class Other')}`,
  },
  "starts in a library's class, with none of its own": {
    code: '//DEPS junit:junit:4.13.2\n//RUNTIME_OPTIONS -Xshare:auto\n//MAIN junit.runner.Version',
    prints: '4.13.2\n',
  },
  'starts in the class that is named as its file': {
    code: `package a;\n${printing('1').replace('class Tool', 'class Other')}\n${printing('2').replace(/.*\n/, '')}`,
    prints: '2\n',
  },
  'starts in a source if it has no main method, and ignores a module beside it': {
    files: { 'src/Other.java': printing('1').replace('class Tool', 'class Other'), 'module-info.java': 'module m {}' },
    code: '//SOURCES src/Other.java\nclass Tool {}',
  },
  'has what its manifest opens and exports': {
    code: `//MANIFEST Add-Opens=java.base/java.lang Add-Exports=java.base/sun.nio.ch\n${printing(
      'List.of(Object.class.getModule().isOpen("java.lang", Tool.class.getModule()), Object.class.getModule().isExported("sun.nio.ch", Tool.class.getModule()))',
    )}`,
    prints: '[true, true]\n',
  },
  'has the options of its line 1': {
    options: '--quiet --ea -Dword=one -R-Dmore=two --deps org.hamcrest:hamcrest-core:1.3',
    code: `//RUNTIME_OPTIONS -Xshare:auto -Dmore=lost\n${printing('System.getProperty("word") + System.getProperty("more") + org.hamcrest.CoreMatchers.is(Tool.class.desiredAssertionStatus())')}`,
  },
  'is for jshell by its extension, and has helpers': { file: 'tool.jsh', code: 'println(args[0])', args: ['one'] },
  'has no manifest here': {
    code: `//MANIFEST Implementation-Version=2\npackage a;\n${printing('Tool.class.getPackage().getImplementationVersion()')}`,
    differs: { because: "A script's classes are in no jar", stdout: 'null\n' },
  },
};

function findJbang() {
  // We use this version of the plugin too, so there is no second one to download.
  const goal = 'org.apache.maven.plugins:maven-dependency-plugin:3.6.1:copy';
  const words = ['-B', '-q', goal, `-Dartifact=dev.jbang:jbang-cli:${VERSION}:jar:all`];
  if (!existsSync(JAR)) execFileSync('mvn', [...words, `-DoutputDirectory=${DOWNLOADS}`]);
  return JAR;
}

for (const [title, { options = '', code, ...program }] of Object.entries(PROGRAMS)) {
  test(`a script for JBang ${title}`, async (context) => {
    const box = mavenSandbox(context);
    const env = { JBANG_DIR: `${box.directory}.jbang`, JBANG_NO_VERSION_CHECK: 'true', JBANG_JDK_PROVIDERS: 'current' };
    const text = `///usr/bin/env jbang ${options} "$0" "$@" ; exit $?\n${code}\n`;
    const jbang = ['bash', '-c', START, findJbang(), ...options.split(' ').filter(Boolean)];
    await compare(box, { file: 'Tool.java', ...program }, text, (script, args, more) =>
      box.run([...jbang, script, ...args], { env, ...more }),
    );
  });
}
