import { basename } from 'node:path';
import { describe, expect, test } from 'vitest';
import {
  combineOptions,
  findMissingFiles,
  findRejectedOptions,
  readJvmConfig,
} from '../../../../src/drivers/jvm/config.ts';
import { declaredBy, JAVA, JBANG_LINE, jvmJobOf, problemsOf } from '../../support/jvm.ts';

const NO_OPTIONS = { classPath: undefined, forCompiler: [], forCompilerJvm: [], forScriptJvm: [] };

describe('reading a script and its sources', () => {
  function read(text, files = {}, used = []) {
    const job = jvmJobOf(text, { files });
    return readJvmConfig(JAVA, NO_OPTIONS, () => used.map((name) => `${job.script.directory}/${name}`), job);
  }

  test('sources are followed from their own folders, and each is read once', () => {
    const { sources, declared } = read('//SOURCES lib/A.java', {
      'lib/A.java': '//SOURCES B.java',
      'lib/B.java': '//SOURCES A.java\n//DEPS g:a:1',
    });
    expect(sources.map(({ path }) => basename(path))).toEqual(['s', 'A.java', 'B.java']);
    expect(declared.dependencies).toMatchObject([{ coordinate: 'g:a:1', line: 2 }]);
  });

  test('a bad library in the script is an error', () => {
    expect(() => read('//DEPS bad')).toThrow('s:1: bad is not a Maven coordinate');
  });

  test('a bad library in a named source is an error', () => {
    expect(() => read('//SOURCES A.java', { 'A.java': '//DEPS bad' })).toThrow('A.java:1: bad is not');
  });

  test('a bad library in a mere neighbour is a warning', () => {
    const { declared } = read('', { 'A.java': '//DEPS bad' }, ['A.java']);
    expect(problemsOf(declared.warnings)).toEqual(['1: bad is not a Maven coordinate']);
    expect(declared.unread).toMatchObject([{ isExpected: true }]);
  });

  test('a used file that cannot be read is missing', () => {
    expect(problemsOf(findMissingFiles(read('', {}, ['A.java'])))).toEqual(['1: this file cannot be read']);
  });

  test('a source that already has a warning is not reported as missing too', () => {
    expect(findMissingFiles(read('//SOURCES A.java'))).toEqual([]);
  });

  test("line 1's main class and JDK overrule the script's, and its libraries come first", () => {
    const { declared } = read(
      `${JBANG_LINE('--main=One --java=17+ --deps=g:a:1')}\n//MAIN Two\n//JAVA 21\n//DEPS g:b:1`,
    );
    expect(declared).toMatchObject({
      main: { value: 'One', line: 1 },
      releases: [{ value: '17+' }],
      dependencies: [{ artifactId: 'a' }, { artifactId: 'b' }],
      warnings: [],
    });
  });

  test("the script's main class stands if line 1 has none", () => {
    expect(read(`${JBANG_LINE('--java=17+')}\n//MAIN Two`).declared.main.value).toBe('Two');
  });

  test('an unknown option on line 1 is a warning', () => {
    expect(problemsOf(read(JBANG_LINE('--native')).declared.warnings)).toEqual([
      '1: --native is not supported, and is ignored',
    ]);
  });
});

describe('combining directives with the header', () => {
  const combine = (text, header = {}, rejected = []) =>
    combineOptions(
      { declared: declaredBy(text), options: { ...NO_OPTIONS, ...header }, jdk: { release: 21 } },
      rejected,
    );

  test.each([
    ['the header comes last', '//JAVA_OPTIONS -Da=1', { forScriptJvm: ['-Da=2'] }, [], ['-Da=1', '-Da=2']],
    [
      "the header's collector replaces a directive's",
      '//JAVA_OPTIONS -XX:+UseG1GC -ea',
      { forScriptJvm: ['-XX:+UseSerialGC'] },
      [],
      ['-ea', '-XX:+UseSerialGC'],
    ],
    [
      "a directive's collector stands alone",
      '//JAVA_OPTIONS -XX:+UseG1GC',
      { forScriptJvm: ['-ea'] },
      [],
      ['-XX:+UseG1GC', '-ea'],
    ],
    [
      "the header's release replaces a directive's source and target",
      '//COMPILE_OPTIONS -source 11 --target=11 -g',
      { forCompiler: ['--release', '17'] },
      ['-g', '--release', '17'],
      [],
    ],
    [
      'PREVIEW reaches both, with the release of the JDK',
      '//PREVIEW',
      {},
      ['--enable-preview', '--source=21'],
      ['--enable-preview'],
    ],
    [
      "the compiler's preview reaches the JVM, and keeps its release",
      '//COMPILE_OPTIONS --enable-preview --release 21',
      {},
      ['--enable-preview', '--release', '21'],
      ['--enable-preview'],
    ],
  ])('%s', (_, text, header, forCompiler, forScriptJvm) => {
    expect(combine(text, header)).toEqual({ forCompiler, forScriptJvm });
  });

  test('a rejected option is left out with its value', () => {
    expect(combine('//JAVA_OPTIONS -cp x -ea', {}, [{ option: '-cp x' }]).forScriptJvm).toEqual(['-ea']);
  });
});

test.each([
  ['//PREVIEW', '//PREVIEW\n//COMPILE_OPTIONS -source 14', []],
  ['the header', '\n//COMPILE_OPTIONS -source 14', ['--enable-preview']],
])("another release than the JDK's is rejected if %s asks for previews", (_, text, forCompiler) => {
  const rejected = findRejectedOptions({ declared: declaredBy(text), options: { forCompiler }, jdk: { release: 21 } });
  expect(problemsOf(rejected)).toEqual(['2: -source 14 is ignored, because JDK 21 has only its own previews']);
});
