import { expect, test } from 'vitest';
import { readKotlinOptions } from '../../../../../src/drivers/jvm/kotlin/options.ts';
import { jobOf, scriptOf } from '../../../support/job.ts';
import { JBANG_LINE } from '../../../support/jvm.ts';

const NOTHING = { classPath: [], forCompiler: [], forCompilerJvm: [], forScriptJvm: [], isScript: false };
const foreign = (text) => ({ foreign: { text, line: 2 } });

test.each([
  ['class paths add up', '-cp a:b -classpath c --class-path=d=e:f', { classPath: ['a', 'b', 'c', 'd=e', 'f'] }],
  ['-D, -J and -R go to the JVM', '-Da=b -J-Xmx1g -R-ea', { forScriptJvm: ['-Da=b', '-Xmx1g', '-ea'] }],
  ['-C goes to the compiler', '-C-nowarn', { forCompiler: ['-nowarn'] }],
  ['-howtorun gives the extension .main.kts', '-howtorun .main.kts', { kind: '.main.kts', isScript: true }],
  ['-howtorun gives the extension .kts', '-howtorun .kts', { kind: '.kts', isScript: true }],
  ['-howtorun script gives no extension', '-howtorun script', { isScript: true }],
  ['-howtorun guess changes nothing', '-howtorun guess', {}],
  ['-howtorun jar is for the kotlin command', '-howtorun jar', foreign('-howtorun')],
  ['the first unknown option is noted', '-language-version 2.0', foreign('-language-version')],
  ['a bare -D is unknown', '-D', foreign('-D')],
])('%s', (_, words, expected) => {
  expect(readKotlinOptions(jobOf('', { options: words.split(' ') }))).toEqual({ ...NOTHING, ...expected });
});

test('-howtorun guess leaves a .kts file a script', () => {
  const job = jobOf('', { path: '/a.main.kts', options: ['-howtorun', 'guess'] });
  expect(readKotlinOptions(job).isScript).toBe(true);
});

test('a name that ends in .kts makes a script', () =>
  expect(readKotlinOptions(jobOf('', { path: '/a.kts' })).isScript).toBe(true));

test("JBang's line 1 gives options", () =>
  expect(readKotlinOptions(jobOf(JBANG_LINE('-Da=b'))).forScriptJvm).toEqual(['-Da=b']));

const read = (tool, text, line) =>
  readKotlinOptions({ script: scriptOf(`#!/usr/bin/env -S ${tool}\n`), options: [{ text, line }] });
const PLUGIN_OPTION = '-Xplugin=/opt/k/lib/kotlinx-serialization-compiler-plugin.jar';

test.each(['kotlinc', 'kotlinc-jvm'])("an unknown option on the line of %s is the compiler's", (tool) => {
  expect(read(`${tool} -script`, '-jvm-target', 1)).toEqual({ ...NOTHING, forCompiler: ['-jvm-target'] });
});

test.each([
  ["in the header below kotlinc's line", 'kotlinc -script', '-nowarn', 2],
  ["on kotlin's line", 'kotlin', '-nowarn', 1],
  ['that names the serialization plugin in the header', 'kotlin', PLUGIN_OPTION, 2],
])('an unknown option %s is for the kotlin command', (_, tool, text, line) =>
  expect(read(tool, text, line).foreign).toEqual({ text, line }),
);

test("the serialization plugin of the author's distribution is dropped from line 1", () => {
  expect(read('kotlin', PLUGIN_OPTION, 1)).toEqual(NOTHING);
});
