import { homedir } from 'node:os';
import { makeLibrary } from '../support/jdk.ts';
import { dependingOn, profiles, publish } from '../support/maven.ts';
import { findJdks } from '../support/programs.ts';
import { describeStaleness } from './suite.ts';

const env = { JAVA_HOME: findJdks()[0].home };
const constant = (name, value) => `public class ${name} { public static final String V = "${value}"; }`;
const RESOURCES = 'java.util.Collections.list(ClassLoader.getSystemResources(name))';
const SHOW = `static void show(String name) throws Exception {
  for (var found : ${RESOURCES}) System.out.println(new String(found.openStream().readAllBytes()));
}`;
const HARMLESS = {
  files: ['app/run.log', 'classes/notes.txt'],
  variables: { MAVEN_OPTS: '-Xmx1g', JDK_JAVAC_OPTIONS: '-g' },
};

const IRRELEVANT = [
  [/^probed \.hotspot(rc|_compiler)$/, 'a JVM only warns that it ignores the file'],
  [/^probed (.*\/)?(java|REPL)$/, "the package is the JDK's or JShell's alone"],
];

/** A folder of classes, a jar that another's manifest names, and a folder of jars. */
async function makeClassPath(box) {
  await makeLibrary(box, 'classes', `package lib; ${constant('InFolder', 'folder')}`);
  await makeLibrary(box, 'built', `package lib; ${constant('InJar', 'jar')}`, 'inner.jar');
  box.write('manifest', 'Class-Path: ../inner.jar ../later/\n');
  box.write('jars/README', '');
  await box.output([`${env.JAVA_HOME}/bin/jar`, '-cfm', 'jars/outer.jar', 'manifest']);
}

describeStaleness('java', {
  needs: ['javac'],
  script: 'app/s',
  env,
  setUp: makeClassPath,
  files: {
    'app/s': `#!/usr/bin/env shebang-run java
// shebang-run: -cp ROOT/classes:ROOT/jars/*
//SOURCES ../more/**.java
//FILES data/
//RUNTIME_OPTIONS -Dword=\${env.WORD:none}
import pack.*;
import lib.*;
class Main { ${SHOW}
  public static void main(String[] args) throws Exception {
    System.out.println(Near.V + Packed.V + Named.V + InFolder.V + InJar.V + System.getProperty("word"));
    System.out.println(ClassLoader.getSystemResource("Added.class") != null);
    show("a.txt"); show("deep/b.txt");
  }
}`,
    'app/Near.java': constant('Near', 'v0'),
    'app/pack/Packed.java': `package pack; ${constant('Packed', 'v0')}`,
    'app/data/a.txt': 'v0',
    'more/Named.java': constant('Named', 'v0'),
  },
  additions: {
    'app/lib/InFolder.java': `package lib; ${constant('InFolder', 'shadow')}`,
    'app/InJar.java': constant('InJar', 'shadow'),
    'more/deep/Added.java': 'class Added {}',
    'app/data/deep/b.txt': 'b',
  },
  variables: { WORD: 'set' },
  harmless: HARMLESS,
  irrelevant: IRRELEVANT,
});

describeStaleness('jshell', {
  needs: ['jshell'],
  script: 'app/s',
  env: { ...env, CLASSPATH: 'ROOT/classes:ROOT/jars/*' },
  setUp: makeClassPath,
  files: {
    'app/s': `#!/usr/bin/env shebang-run jshell
// shebang-run: --startup ROOT/start.jsh
//SOURCES ../more/*.jsh
import lib.*
/open near.jsh
/open shadowed.jsh
System.out.println(started + named + near + shadowed + InFolder.V + InJar.V)`,
    'start.jsh': 'var started = "v0"',
    'app/near.jsh': 'var near = "v0"',
    'shadowed.jsh': 'var shadowed = "far"',
    'more/named.jsh': 'var named = "v0"',
  },
  additions: { 'app/shadowed.jsh': 'var shadowed = "near"', 'more/added.jsh': 'System.out.println("added")' },
  harmless: HARMLESS,
  irrelevant: IRRELEVANT,
});

const settings = (more) =>
  `<settings><localRepository>ROOT.downloads</localRepository><mirrors><mirror><id>m</id><mirrorOf>central</mirrorOf>
<url>file://${homedir()}/.m2/repository</url></mirror></mirrors>${more}</settings>`;
describeStaleness('maven', {
  needs: ['javac', 'mvn'],
  script: 's',
  env: { ...env, HOME: 'ROOT/home', MAVEN_OPTS: '-Duser.home=ROOT/home' },
  async setUp(box) {
    // This leaves Maven's plugin in the user's repository, which then serves as the mirror.
    const first = box.script(`${box.directory}.first`, 'java', '//DEPS org.hamcrest:hamcrest-core:1.3');
    await box.output([first], { env: { MAVEN_OPTS: '', SHEBANG_RUN_CACHE: `${box.cache}-first` } });
    box.write('home/.m2/settings.xml', settings('').replace('ROOT', box.directory));
    for (const name of ['a', 'b', 'c']) publish(box, `${name}:1`);
    const activations = {
      '<property><name>env.FLAVOUR</name></property>': dependingOn('a:1'),
      '<property><name>extra</name></property>': dependingOn('b:1'),
      [`<file><exists>${box.path('marker')}</exists></file>`]: dependingOn('c:1'),
    };
    publish(box, 'lib:1', profiles(activations));
  },
  files: {
    s: `#!/usr/bin/env shebang-run java
// shebang-run: -R-Xshare:auto
//REPOS ./private
//DEPS test:lib:1
class Main { ${SHOW} public static void main(String[] args) throws Exception { show("id"); } }`,
  },
  additions: { marker: '', 'home/.mavenrc': 'MAVEN_OPTS="$MAVEN_OPTS -Dextra=1"' },
  variables: { FLAVOUR: 'x' },
  harmless: { files: ['run.log'], variables: { MAVEN_CMD_LINE_ARGS: 'test' } },
  irrelevant: [
    ...IRRELEVANT,
    [/ private(\/|$)/, 'Maven downloads a release once, and never looks at its repository again'],
    [/toolchains\.xml$/, 'only plugins that build use a toolchain'],
  ],
  ofPlanner: [
    [/(\.sha1|_remote\.repositories)$/, 'these can only make us refuse a download, and the download itself is guarded'],
  ],
});
