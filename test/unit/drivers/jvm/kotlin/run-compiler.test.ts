import { expect, test } from 'vitest';
import { compilerFailure, optionsForScripts } from '../../../../../src/drivers/jvm/kotlin/run-compiler.ts';

test.each([
  ['1.8.22', []],
  ['1.9.0', ['-Xallow-any-scripts-in-source-roots']],
  ['2.0.0', ['-Xallow-any-scripts-in-source-roots', '-Xuse-fir-lt=false']],
  ['2.3.21', ['-Xallow-any-scripts-in-source-roots', '-Xuse-fir-lt=false']],
  ['2.4.0', ['-Xallow-any-scripts-in-source-roots']],
])('Kotlin %s compiles scripts with %j', (version, options) => expect(optionsForScripts(version)).toEqual(options));

test.each([
  ['warning: a\nexception: b\n\tat c', 'exception: b'],
  ['a\nException in thread "main" b\n\tat c', 'Exception in thread "main" b'],
  ['a\nError: b', 'Error: b'],
  [' Killed\n', 'Killed'],
])('the reason for the crash %j is %s', (output, reason) => {
  expect(compilerFailure({ compiler: { version: '2' }, jdk: { release: 21 } }, output).message).toBe(
    `the compiler of Kotlin 2 failed on JDK 21: ${reason}`,
  );
});
