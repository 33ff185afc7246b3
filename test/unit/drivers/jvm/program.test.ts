import { expect, test } from 'vitest';
import { defaultJavacOptions } from '../../../../src/drivers/jvm/program.ts';

test.each([
  ['JDK 20 runs processors unasked', 20, [], ['-parameters']],
  ['JDK 21 is asked to run processors', 21, [], ['-parameters', '-proc:full']],
  ["the script's own -proc option stands", 25, ['-proc:none'], ['-parameters']],
])('%s', (_, release, forCompiler, expected) => {
  expect(defaultJavacOptions({ jdk: { release }, options: { forCompiler } })).toEqual(expected);
});
