// Runs the JUnit tests in this folder, which test the pure parts of src/toolkit/.
import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { expect, inject, test } from 'vitest';
import { junitJar } from '../../scripts/junit.js';
import { listFilesBelow } from '../../src/system/files.ts';
import { FOR_SHORT_RUN, SHORT_LIVED_JVM } from '../support/jdk.ts';
import { variants } from '../support/matrix.ts';
import { findJdks, need, ROOT } from '../support/programs.ts';

const CLASSES = join(inject('root'), 'toolkit-test-classes');
let compiled: Promise<unknown> | undefined;

/** Resolves to what the program printed. If it fails, that output is the error's message. */
function run(program, words) {
  return new Promise((resolve, reject) =>
    execFile(program, words, (error, stdout, stderr) =>
      error ? reject(new Error(stdout + stderr || error.message)) : resolve(stdout),
    ),
  );
}

/** The oldest JDK compiles, so that every JDK can run the classes. */
function compile() {
  const files = [join(ROOT, 'src/toolkit'), import.meta.dirname].flatMap((folder) => listFilesBelow(folder));
  const options = [...FOR_SHORT_RUN, '-g', '-proc:none', '-encoding', 'UTF-8', '-cp', junitJar(), '-d', CLASSES];
  return run(`${findJdks()[0].home}/bin/javac`, [...options, ...files.filter((file) => file.endsWith('.java'))]);
}

test.for(variants(findJdks()))('the JUnit tests of the toolkit pass on JDK $release', async ({ home }, context) => {
  need(context, `${home}/bin/jshell`, 'mvn');
  compiled ??= compile();
  await compiled;
  const jvm = [...SHORT_LIVED_JVM, '-cp', `${junitJar()}:${CLASSES}`, 'org.junit.platform.console.ConsoleLauncher'];
  const output = ['--details=summary', '--disable-banner', '--disable-ansi-colors'];
  // JUnit's summary names each test that failed.
  const summary = await run(`${home}/bin/java`, [...jvm, 'execute', `--scan-class-path=${CLASSES}`, ...output]);
  expect(summary).toMatch(/\s[1-9]\d* tests successful/);
});
