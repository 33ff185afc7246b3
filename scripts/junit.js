// JUnit, for the tests in test/toolkit/ and for the linter, which compiles them.
import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';

const [NAME, VERSION] = ['junit-platform-console-standalone', '1.14.3'];
const FOLDER = join(import.meta.dirname, '../node_modules/.junit');

/** @returns {string} The jar with all of JUnit 5 and its launcher. Maven fetches it the first time. */
export function junitJar() {
  const jar = join(FOLDER, `${NAME}-${VERSION}.jar`);
  if (existsSync(jar)) return jar;
  const goal = 'org.apache.maven.plugins:maven-dependency-plugin:3.6.1:copy';
  const options = [`-Dartifact=org.junit.platform:${NAME}:${VERSION}`, `-DoutputDirectory=${FOLDER}`];
  execFileSync('mvn', ['--batch-mode', '--quiet', ...options, goal], { stdio: ['ignore', 'inherit', 'inherit'] });
  return jar;
}
