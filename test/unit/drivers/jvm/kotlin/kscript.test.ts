import { expect, test } from 'vitest';
import { Declarations } from '../../../../../src/drivers/jvm/jbang/declarations.ts';
import {
  addKotlinOptions,
  annotationOf,
  isForKscript,
  takeClassPath,
  unindentComments,
} from '../../../../../src/drivers/jvm/kotlin/kscript.ts';
import { maskSource } from '../../../../../src/drivers/jvm/kotlin/lexical.ts';
import { scriptOf } from '../../../support/job.ts';
import { JBANG_LINE } from '../../../support/jvm.ts';

test.each([
  ['its first line', '#!/usr/bin/env kscript\n', true],
  ['another first line and its annotation', '#!/usr/bin/env shebang-run kotlin\n@file:Include("a")', false],
  ["JBang's first line and its annotation", `${JBANG_LINE('')}\n@file:Include("a")`, false],
  ["only Kotlin's annotations", '@file:Import("a")\n@file:CompilerOptions("a")', false],
  ['its annotation in a comment', '/*\n@file:Include("a")\n*/', false],
])("whether a script with %s is kscript's", (_, text, expected) => expect(isForKscript(scriptOf(text))).toBe(expected));

test.each([
  'Include',
  'DependsOnMaven',
  'MavenRepository',
  'CompilerOpts',
  'KotlinOpts',
  'KotlinOptions',
  'EntryPoint',
])("@file:%s makes a script without a first line kscript's", (name) => {
  expect(isForKscript(scriptOf(`x\n  @file:${name}("a")`))).toBe(true);
});

test('a comment loses its indent, unless it follows code', () => {
  expect(unindentComments(maskSource('  //A\nx //B'))).toBe('//A\n  //B');
});

test.each([
  ['INCLUDE', 'Import'],
  ['COMPILER_OPTS', 'CompilerOptions'],
  ['KOTLIN_OPTS', 'KotlinOptions'],
  ['ENTRY', 'EntryPoint'],
])('//%s means %s, and is split at commas outside quotes', (name, meant) => {
  expect(annotationOf({ name, value: "a b, 'c,d', " })).toMatchObject([{ name: meant, values: ['a b', "'c,d'"] }]);
});

test('another directive means no annotation', () => expect(annotationOf({ name: 'DEPS', value: 'a' })).toEqual([]));

test('a class path is taken out of the words', () => {
  const classPath = [];
  expect(takeClassPath(['-x', '-cp', 'a:b', '-classpath', 'c', '-y'], classPath)).toEqual(['-x', '-y']);
  expect(classPath).toEqual(['a', 'b', 'c']);
});

test.each([
  ['-J-Xmx1g -Da=b', ['-Xmx1g', '-Da=b'], 0],
  ['-cp a', [], 0],
  ['-Da=$HOME', [], 1],
  ['-Da=`pwd`', [], 1],
  ['-nowarn', [], 1],
])('KotlinOptions %s gives the JVM %j, with %i warnings', (value, options, warnings) => {
  const declared = new Declarations();
  addKotlinOptions({ path: 's', line: 1, values: [value] }, declared, []);
  expect([declared.runtimeOptions.flatMap(({ value }) => value), declared.warnings.length]).toEqual([
    options,
    warnings,
  ]);
});
