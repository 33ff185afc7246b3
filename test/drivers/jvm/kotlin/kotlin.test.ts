// Each compilation takes seconds, so few of these need one. The matrix has the contract, the stock tool and the rest.
import { mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { mavenSandbox } from '../../../support/maven.ts';
import { ROOT, which } from '../../../support/programs.ts';
import { expectFailure, sandboxFor } from '../../../support/sandbox.ts';

test("the manual's example runs, is explained and exported, and fails at its real line", async (context) => {
  const box = mavenSandbox(context);
  const page = readFileSync(join(ROOT, 'docs/kotlin.md'), 'utf8');
  for (const [, name, text] of page.matchAll(/^```kotlin title="(.*?)"\n(.*?)^```/gms)) box.write(name, text);
  const [, command, expected] = /^```console\n\$ (.*?)\n(.*?)^```/ms.exec(page);
  const first = await box.bash(command);
  expect([first.status, first.stdout]).toEqual([0, expected]);
  expect(first.stderr).toMatch(/^(shebang-run: downloading the compiler of Kotlin .*\n)?$/);

  const { libraries, mode } = JSON.parse(await box.output(['shebang-run', 'explain', '--json', 'tally']));
  const version = /pins (\d[\d.]*\d)/.exec(page)[1];
  expect(mode).toBe('compiled');
  expect(libraries).toContainEqual({ name: 'org.jetbrains.kotlin:kotlin-stdlib', version });
  expect(libraries).toContainEqual({ name: 'com.github.ajalt.clikt:clikt-jvm', version: '4.4.0' });

  const { status, stderr } = await box.run(['./tally']);
  expect([status, ...stderr.split('\n').filter((line) => !line.includes('clikt'))]).toEqual([
    3,
    'java.lang.IllegalArgumentException: give some words',
    `\tat Tally_script$Tally.run(${box.path('tally')}:19)`,
    `\tat Tally_script.<init>(${box.path('tally')}:25)`,
    '',
  ]);

  expect((await box.run(['shebang-run', 'export', 'tally', '-o', 'out.jar'])).status).toBe(0);
  const java = [`${box.env.JAVA_HOME}/bin/java`, '-jar', 'out.jar', 'a'];
  expect(await box.output(java, { env: { XDG_CACHE_HOME: box.path('unpacked') } })).toBe('[{"word":"a","times":1}]\n');
});

/** A machine with a JDK but no Maven, and perhaps a `kotlin` that we cannot drive, which shows how it was started. */
function withoutMaven(context, hasKotlin) {
  const box = sandboxFor(context, 'native', 'javac');
  mkdirSync(box.path('bin'));
  for (const name of ['javac', 'cat', 'sh']) symlinkSync(which(name), box.path(`bin/${name}`));
  if (hasKotlin) box.write('bin/kotlin', '#!/bin/sh\nfor a; do [ -f "$a" ] && cat "$a" || echo "[$a]"; done\n');
  box.env.PATH = [box.bin, box.path('bin')].join(':');
  symlinkSync(process.execPath, box.path('bin/node'));
  return box;
}

test.for([
  [
    'an option that we do not take',
    '-language-version 2.0',
    'x',
    /:1: only the kotlin command takes -language-version/,
    125,
  ],
  [
    'an option of an annotation',
    '',
    '@file:DependsOn("a:b:1", options = ["transitive=false"])',
    /:2: the option transitive=false/,
    125,
  ],
  ['no way to get the compiler', '', '//KOTLIN 1.0.99', /Kotlin 1.0.99 comes through mvn, which was not found/, 127],
])(
  "a script with %s goes to the user's kotlin, or says why it cannot run",
  async ([, options, body, problem, status], context) => {
    const run = (box) =>
      box.run([box.write('s.main.kts', `#!/usr/bin/env -S shebang-run kotlin ${options}\n${body}\n`), 'a b']);
    const given = options
      .split(' ')
      .map((word) => word && `[${word}]\n`)
      .join('');
    expect(await run(withoutMaven(context, true))).toMatchObject({ status: 0, stdout: `${given}\n${body}\n[a b]\n` });
    expectFailure(await run(withoutMaven(context, false)), status, problem);
  },
);

test("a script that has no extension is told our reason, because the user's kotlin could not run it", async (context) => {
  const box = withoutMaven(context, true);
  expectFailure(await box.run([box.script('s', 'kotlin', '//KOTLIN 1.0.99\n')]), 127, /comes through mvn/);
});

test("a script for kscript with a repository's password is refused at that line", async (context) => {
  const box = withoutMaven(context, true);
  box.write('s.kts', '#!/usr/bin/env kscript\n/*\n//ENTRY A\n*/\n@file:Repository("file:/a", "b", "c")\n');
  expectFailure(await box.run(['shebang-run', 's.kts']), 125, /s.kts:5: the options of @file:Repository/);
});

test("the options on kotlinc-jvm's line are the compiler's", async (context) => {
  const box = withoutMaven(context, false);
  box.write('s', '#!/usr/bin/env -S kotlinc-jvm -jvm-target 17 -script\n//KOTLIN 1.0.99\n');
  // It gets as far as asking for the compiler.
  expectFailure(await box.run(['shebang-run', 's']), 127, /comes through mvn/);
});

test("a user's profile keeps its name and its extensions", async (context) => {
  const box = sandboxFor(context, 'native');
  const profile = (word, more = '') => `${more}\ncommand = ["echo", "${word}", "{source}"]\n`;
  box.profile('kotlin', profile('named'));
  box.profile('mine', profile('claimed', 'extensions = [".kts", ".kt"]'));
  expect(await box.output([box.script('s', 'kotlin', '')])).toMatch(/^named/);
  for (const name of ['a.main.kts', 'a.kt'])
    expect(await box.output(['shebang-run', box.write(name, '#!/usr/bin/env kotlin\n')])).toMatch(/^claimed/);
});

test.for([
  ['#!/usr/bin/env kscript', '@file:Import("absent.kts")', /s:2: cannot read .*absent.kts/],
  ['#!/usr/bin/env -S kotlin -howtorun .main.kts', '@file:Import("s")', /s:2: s imports this file in turn/],
  [
    '#!/usr/bin/env -S kotlinc -script --',
    '@file:DependsOn("absent.jar")',
    /s:2: absent.jar is neither a Maven coordinate/,
  ],
])('a script that starts with %s is Kotlin, and its fault has a line', async ([line, body, problem], context) => {
  const box = sandboxFor(context, 'native', 'javac');
  box.write('s', `${line}\n${body}\n`);
  expectFailure(await box.run(['shebang-run', 's']), 125, problem);
  expect(await box.run(['shebang-run', 'check', 's'])).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/^s:2: /),
  });
});
