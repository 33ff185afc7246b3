import { join } from 'node:path';
import { expect, test } from 'vitest';
import { findJdks, need, TOOLS } from '../../support/programs.ts';
import { sharingSandboxFor } from '../../support/sandbox.ts';

const KOTLIN = join(TOOLS, 'kotlin-compiler');
const PRINT_RELEASE = 'System.out.print(Runtime.version().feature())';

/** A Mac with Homebrew: the `java` on PATH is Apple's stub, which finds no JDK. */
function macSandbox(context) {
  const box = sharingSandboxFor(context, 'jshell');
  const stub = '#!/bin/sh\necho "Unable to locate a Java Runtime." >&2; exit 1\n';
  for (const file of ['bin/java', 'bin/javac', 'bin/jshell', 'libexec/java_home']) box.write(`usr/${file}`, stub);
  box.env.HOMEBREW_PREFIX = box.path('brew');
  box.env.PATH = `${box.path('brew/bin')}:${box.path('usr/bin')}:${box.env.PATH}`;
  return box;
}

function install(box, formula, { home }) {
  const code = `contents=brew/Cellar/$1/1.0/libexec/openjdk.jdk/Contents
mkdir -p "$contents" brew/opt && ln -s "$2" "$contents/Home" && ln -s "../Cellar/$1/1.0" "brew/opt/$1"`;
  return box.bash(code, formula, home);
}

test("Homebrew's JDK serves where PATH has none, and `openjdk` comes before one with a version", async (context) => {
  const box = macSandbox(context);
  const script = box.script('s', 'jshell', PRINT_RELEASE);
  expect((await box.run([script])).status).toBe(127);
  const [oldest, newest] = [findJdks()[0], findJdks().at(-1)];
  await install(box, `openjdk@${oldest.release}`, oldest);
  for (const _ of ['cold', 'warm']) expect(await box.output([script])).toBe(`${oldest.release}`);
  await install(box, 'openjdk', newest);
  expect(await box.output([script])).toBe(`${newest.release}`);
});

test("//JAVA finds Homebrew's JDK", async (context) => {
  const box = macSandbox(context);
  const home = box.path('jdk');
  for (const file of ['bin/java', 'bin/javac', 'bin/jar', 'bin/jshell']) box.write(`jdk/${file}`, '');
  box.write('jdk/release', 'JAVA_VERSION="99"');
  const check = async () => (await box.run(['shebang-run', 'check', box.script('s', 'jshell', '//JAVA 99')])).stdout;
  await install(box, 'openjdk', findJdks()[0]);
  expect(await check()).toContain('no such JDK is installed');
  await install(box, 'openjdk@99', { home });
  expect(await check()).toBe('');
});

test("after `brew install kotlin`, scripts are compiled on Homebrew's JDK, and `doctor` says if they are not", async (context) => {
  need(context, `${KOTLIN}/bin/kotlin`);
  const box = macSandbox(context);
  box.write('brew/Cellar/kotlin/1.0/bin/kotlin', '#!/bin/sh\nexit 1\n');
  await box.bash(
    'mkdir brew/bin; ln -s ../Cellar/kotlin/1.0/bin/kotlin brew/bin; ln -s "$1" brew/Cellar/kotlin/1.0/libexec',
    KOTLIN,
  );
  const diagnosis = async () =>
    JSON.parse((await box.run(['shebang-run', 'doctor', '--json'])).stdout).checks.find(
      ({ name }) => name === 'kotlin',
    );
  expect(await diagnosis()).toMatchObject({ status: 'note', detail: expect.stringContaining('brew/bin/kotlin') });
  await install(box, 'openjdk', findJdks()[0]);
  expect(await diagnosis()).toBeUndefined();
  expect(await box.output([box.script('s', 'kotlin', 'print("compiled")')])).toBe('compiled');
});
