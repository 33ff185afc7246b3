import { expect, test } from 'vitest';
import { mavenProject } from '../../../../../src/drivers/jvm/maven/project.ts';
import { folderWith } from '../../../support/folder.ts';
import { jobOf } from '../../../support/job.ts';
import { declaredBy } from '../../../support/jvm.ts';

function projectOf({ text = '', classPath = [], libraries = [], forScriptJvm = [], home = '/jdk' }) {
  const folder = folderWith({ 'a b.jar': '', 'classes/A.class': '' });
  const options = { classPath: classPath.map((name) => `${folder}/${name}`), forCompiler: [], forScriptJvm };
  const program = {
    config: { declared: declaredBy(text) },
    environment: { jdk: { home, release: 21 }, options, libraries },
    sources: [{ path: '/x/A.java', text: 'package p.q;' }],
    resources: new Map([['r/s', '/x/s']]),
    mainClass: 'p.q.A',
  };
  return mavenProject(program, jobOf('', { variables: { JAVA_HOME: '/jdk' } }));
}

test("local jars, resources and sources get Maven's places, and an absent jar is left out", () => {
  expect([...projectOf({ classPath: ['absent.jar', 'a b.jar'] }).files.keys()]).toEqual([
    'pom.xml',
    'lib/1-a-b.jar',
    'src/main/resources/r/s',
    'src/main/java/p/q/A.java',
  ]);
});

test("the JVM's options are in the command that runs the jar", () => {
  expect(projectOf({ forScriptJvm: ['-ea'] })).toMatchObject({
    commands: [
      ['mvn', '--quiet', 'package'],
      ['java', '-ea', '-jar', 'target/tool.jar'],
    ],
    notes: [expect.stringContaining('cannot hold options')],
  });
});

test.each([
  ['the default JDK needs no note', {}, []],
  ['a JDK that the script asks for is noted', { text: '//JAVA 21' }, ['It needs JDK 21.']],
  ["a JDK other than JAVA_HOME's is noted", { home: '/other' }, ['It needs JDK 21.']],
])('%s', (_, script, notes) => expect(projectOf(script).notes).toEqual(notes));

test.each([
  ['a folder on the class path', { classPath: ['classes'] }, 'its class path has the folder'],
  ['JavaFX', { libraries: [{ name: 'org.openjfx:javafx-base' }] }, 'JavaFX starts only from the module path'],
])('%s is refused', (_, script, problem) => expect(() => projectOf(script)).toThrow(problem));
