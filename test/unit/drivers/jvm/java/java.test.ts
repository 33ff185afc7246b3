import { basename } from 'node:path';
import { describe, expect, test } from 'vitest';
import { callAtPrompt, java, readJavaConfig, requestFor } from '../../../../../src/drivers/jvm/java/java.ts';
import { JAVA, JBANG_LINE, jvmJobOf, problemsOf } from '../../../support/jvm.ts';

test.each([
  '-Da=b',
  '-Xmx1g',
  '-Xms1g',
  '-Xss1m',
  '-XX:+UseG1GC',
  '-ea',
  '-da:a...',
  '-enableassertions',
  '-disableassertions',
])("the option %s goes to the script's JVM", (option) => {
  expect(readJavaConfig(JAVA, jvmJobOf('', { options: [option] })).options).toMatchObject({
    forScriptJvm: [option],
    forCompiler: [],
  });
});

test('any other option goes to the compiler, with its value', () => {
  const options = ['-Xlint', '--add-opens', 'a/b=c', '--release=17', '-encoding', 'UTF-8'];
  expect(readJavaConfig(JAVA, jvmJobOf('', { options })).options).toMatchObject({
    forScriptJvm: ['--add-opens', 'a/b=c'],
    forCompiler: ['-Xlint', '--release', '17', '-encoding', 'UTF-8'],
  });
});

describe('the compiler is told', () => {
  function told(wanted, text, name = 's') {
    const job = jvmJobOf(text, {
      name,
      files: { 'A.java': 'package p; class A {}', 'B.java': 'class B {}', 'module-info.java': '' },
    });
    return requestFor(readJavaConfig(JAVA, job), job)
      .filter(([key]) => key === wanted)
      .map(([, value]) => basename(value));
  }

  test.each([
    ['of named sources, but not of module-info.java', 'source', '//SOURCES *.java', ['A.java', 'B.java']],
    ['of no neighbour that it finds by itself', 'source', 'B b;', []],
    ['of a neighbour that is loaded by name', 'source', 'Class.forName("B")', ['B.java']],
    ['of the neighbour that has the main class', 'source', '//MAIN B', ['B.java']],
    ['of no neighbour if the script has the main class', 'source', '//MAIN B\nclass B {}', []],
    ['of the main class', 'main', '//MAIN p.A', ['p.A']],
    ['of the classes of SOURCES, but not of DEPS', 'other-class', '//SOURCES A.java\n//DEPS B.java', ['p.A']],
  ])('%s', (_, key, text, expected) => expect(told(key, text)).toEqual(expected));

  test("to prefer the class that is named after the file, only under JBang's line", () => {
    const code = 'package p; class Other {} class MyTool {}';
    expect(told('main', `${JBANG_LINE('')}\n${code}`, 'my-tool.java')).toEqual(['p.MyTool']);
    expect(told('main', code, 'my-tool.java')).toEqual([]);
  });
});

describe('check', () => {
  const check = (text, more) => problemsOf(java.check(JAVA, jvmJobOf(text, more)));

  test('warns of a main class that is nowhere', () => {
    expect(check('//MAIN A')).toEqual(['1: //MAIN A is ignored, because no such class has a main method']);
  });

  test.each([
    ['the script declares', '//MAIN p.B$A\nclass A {}', {}],
    ['a neighbour has', '//MAIN A', { files: { 'A.java': '' } }],
    ['a library may have', '//MAIN A\n//DEPS g:a:1', {}],
    ['a jar may have', '//MAIN A\n//DEPS a.jar', { files: { 'a.jar': '' } }],
    ['the class path may have', '//MAIN A', { options: ['-cp', 'x'] }],
    ['CLASSPATH may have', '//MAIN A', { variables: { CLASSPATH: 'x' } }],
  ])('accepts a main class that %s', (_, text, more) => expect(check(text, more)).toEqual([]));
});

test.each([
  [
    'a declared class loses its package',
    'p.A$B',
    'class A { class B {} }',
    'shebangrun.runtime.Prompt.callMain(A.B.class);',
  ],
  ["a library's class keeps its package", 'p.Tool', '', 'shebangrun.runtime.Prompt.callMain(p.Tool.class);'],
  ['a compact main is called bare', 's', 'void main() {}', 'main();'],
  ['a compact main gets its arguments', 's', 'void main(String[] a) {}', 'main(args);'],
])('at the prompt, %s', (_, main, text, call) => expect(callAtPrompt(main, { sources: [{ text }] })).toBe(call));
