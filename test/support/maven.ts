import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { makeLibrary } from './jdk.ts';
import { findJdks, need } from './programs.ts';
import { Sandbox } from './sandbox.ts';

export function mavenSandbox(context) {
  need(context, 'jshell', 'mvn', 'cc');
  return new Sandbox({ launcher: 'native', sharesCache: true, env: { JAVA_HOME: findJdks()[0].home } });
}

/** Publishes test:lib, whose `Lib.n` is given, in the folder `private`. */
export async function publishLibrary(box, version, n) {
  const folder = `private/test/lib/${version}`;
  const identity = '<groupId>test</groupId><artifactId>lib</artifactId>';
  box.write(
    `${folder}/lib-${version}.pom`,
    `<project><modelVersion>4.0.0</modelVersion>${identity}<version>${version}</version></project>`,
  );
  const versions = Array.from({ length: version }, (_, index) => `<version>${index + 1}</version>`).join('');
  box.write(
    'private/test/lib/maven-metadata.xml',
    `<metadata>${identity}<versioning><versions>${versions}</versions></versioning></metadata>`,
  );
  await makeLibrary(
    box,
    'classes',
    `package lib; public class Lib { public static int n = ${n}; }`,
    `${folder}/lib-${version}.jar`,
  );
  // Maven 4 takes no file without one.
  for (const file of [
    `${folder}/lib-${version}.pom`,
    `${folder}/lib-${version}.jar`,
    'private/test/lib/maven-metadata.xml',
  ]) {
    box.write(
      `${file}.sha1`,
      createHash('sha1')
        .update(readFileSync(box.path(file)))
        .digest('hex'),
    );
  }
}

/** The variables of a Maven with a local repository of its own, whose settings are given. */
export async function isolateMaven(box, settings = '') {
  // This leaves Maven's plugin in the user's repository, which then serves as the mirror.
  await box.output([box.script('first', 'jshell', '//DEPS org.hamcrest:hamcrest-core:1.3')]);
  const mirror = `<mirror><id>m</id><mirrorOf>central</mirrorOf><url>file://${homedir()}/.m2/repository</url></mirror>`;
  box.write('.m2/settings.xml', `<settings><mirrors>${mirror}</mirrors>${settings}</settings>`);
  // A cache of its own, or one test would find the library that another resolved.
  return { MAVEN_OPTS: `-Duser.home=${box.directory}`, SHEBANG_RUN_CACHE: box.path('cache') };
}
