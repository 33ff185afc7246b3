import { describe, expect, test } from 'vitest';
import { readKotlinOptions } from '../../../../../src/drivers/jvm/kotlin/options.ts';
import { readKotlinConfig } from '../../../../../src/drivers/jvm/kotlin/read-config.ts';
import { JAVA, JBANG_LINE, jvmJobOf, problemsOf } from '../../../support/jvm.ts';
import { thrownBy } from '../../../support/process-context.ts';

const KSCRIPT_LINE = '#!/usr/bin/env kscript\n';

function read(text, files = {}, name = 's.kts', options = []) {
  const job = jvmJobOf(text, { name, files, options });
  return readKotlinConfig({ ...JAVA, name: 'kotlin' }, readKotlinOptions(job), job);
}

const copiesOf = ({ sources }) => sources.map(({ copy }) => copy);

test.each([
  ['a .main.kts file', 'a.main.kts', '', [], '0000/a.main.kts'],
  ['a .kts file, even with a main', 'a.kts', 'fun main() {}', [], '0000/a.kts'],
  ['a .kt file', 'a.kt', '', [], '0000/a.kt'],
  ['a file without an extension', 'my-list', 'println(1)', [], '0000/my_list_script.kts'],
  ['a file with only an uncalled main', 'a', 'fun main() {}', [], '0000/a_script.kt'],
  ['a file under -howtorun script', 'a', 'fun main() {}', ['-howtorun', 'script'], '0000/a_script.kts'],
  ['a file whose extension -howtorun overrules', 'a.kt', '', ['-howtorun', '.main.kts'], '0000/a.main.kts'],
  ['a script that uses __FILE__', 'a.kts', '"$__FILE__"', [], '0000/a.main.kts'],
])('the copy of %s', (_, name, text, options, copy) => expect(copiesOf(read(text, {}, name, options))).toEqual([copy]));

describe('directives', () => {
  test.each([
    ['//KOTLIN 2.1', '1: //KOTLIN 2.1 is ignored: write a whole version, such as 2.1.0'],
    ['//KOTLIN 2.1.20\n//KOTLIN 2.2.0', '2: //KOTLIN 2.2.0 is ignored, because 2.1.20 was asked for first'],
    ['//PREVIEW', '1: //PREVIEW is ignored, because this is not Java'],
    ['//JAVAC_OPTIONS -g', '1: //JAVAC_OPTIONS is ignored, because this is not Java'],
    ['//SOURCES s.kts', '1: //SOURCES s.kts is ignored: there is no such .kt file'],
  ])('%j is a warning', (text, problem) => expect(problemsOf(read(text).declared.warnings)).toEqual([problem]));

  test('the same version may be asked for twice', () => {
    expect(read('//KOTLIN 2.2.0-RC\n//KOTLIN 2.2.0-RC')).toMatchObject({
      version: { value: '2.2.0-RC', line: 1 },
      declared: { warnings: [] },
    });
  });

  test('SOURCES are named to the compiler, and an absent one is missing', () => {
    const { sources, declared } = read('//SOURCES a.kt absent.kt', { 'a.kt': '' });
    expect(sources[1]).toMatchObject({ copy: '0000/a.kt', isImported: false });
    expect(problemsOf(declared.unread)).toEqual(['1: cannot find absent.kt']);
  });

  test("the compiler's options are those of directives, of annotations, then of the header", () => {
    const config = read('//COMPILE_OPTIONS -a\n@file:CompilerOptions("-b c", "-d=e f")', {}, 's.kts', ['-C-g']);
    expect([config.compilerOptions, config.options.forCompiler]).toEqual([['-a', '-b', 'c', '-d=e f', '-g'], []]);
  });

  test("JBang's line 1 is obeyed", () => {
    expect(read(JBANG_LINE('--deps=g:a:1'), {}, 's.kt').declared.dependencies).toMatchObject([{ coordinate: 'g:a:1' }]);
  });
});

describe("by Kotlin's rules", () => {
  test("an imported script gets an earlier folder, and the script's copy imports its copy", () => {
    const { sources, isMainKts } = read('@file:Import("a.kts", "a.kts")\nx', { 'a.kts': '#!/bin/x\ny' });
    expect(sources).toMatchObject([
      { copy: '0001/s.main.kts', text: '@file:Import("../0000/a.kts") \nx', isImported: false },
      { copy: '0000/a.kts', text: '\ny', isImported: true },
    ]);
    expect(isMainKts).toBe(false);
  });

  test('an imported .kt file is only compiled along', () => {
    expect(copiesOf(read('@file:Import("a.kt")', { 'a.kt': 'f()' }))).toEqual(['0001/s.kts', '0000/a.kt']);
  });

  test('a script does not see what another imported', () => {
    expect(read('@file:Import("a.kts", "b.kts")', { 'a.kts': '', 'b.kts': 'y' }).sources[2].text).toBe('y');
  });

  test("kscript's comments and indented directives are passed over", () => {
    expect(read('//INCLUDE absent.kts\n  //DEPS g:a:1').declared.dependencies).toEqual([]);
  });

  test('a coordinate has its version last', () => {
    expect(read('@file:DependsOn("g:a:jar:x:1")').declared.dependencies).toMatchObject([
      { version: '1', classifier: 'x' },
    ]);
  });

  test.each([
    ['s.kts', '@file:Import("s.kts")', /s.kts:1: s.kts imports this file in turn/],
    ['s.kt', '@file:Import("a.kts")', /s.kt:1: only a script can import the script a.kts/],
    ['s.kts', '@file:Import("absent.kts")', /s.kts:1: cannot read .*absent.kts/],
    ['s.kts', '@file:DependsOn("absent.jar")', /s.kts:1: absent.jar is neither a Maven coordinate/],
  ])('%s with %s is refused', (name, text, problem) =>
    expect(() => read(text, { 'a.kts': '' }, name)).toThrow(problem),
  );
});

describe("by kscript's rules", () => {
  test('a script sees what was included before it, in the order of the lines', () => {
    const config = read(`${KSCRIPT_LINE}  //INCLUDE a.kts\n@file:Include("~/b.kts")`, { 'a.kts': '', 'b.kts': 'y' });
    expect(copiesOf(config)).toEqual(['0002/s.main.kts', '0000/a_1.kts', '0001/b_2.main.kts']);
    expect(config.sources[2].text).toBe('@file:Import("../0000/a_1.kts") y');
  });

  test('two scripts may include each other', () => {
    expect(copiesOf(read(`${KSCRIPT_LINE}//INCLUDE a.kts`, { 'a.kts': '//INCLUDE s.kts' }))).toEqual([
      '0001/s.main.kts',
      '0000/a_1.kts',
    ]);
  });

  test.each([
    ['a .kt file with statements is a script', 's.kts', 'a.kt', 'f()', '0000/a_1.kts'],
    ['a .kt file with only declarations stays', 's.kts', 'a.kt', 'val a = 1', '0000/a.kt'],
    ['a script with only declarations becomes a .kt file for a program', 's.kt', 'a.kts', 'val a = 1', '0000/a.kt'],
  ])('%s', (_, name, included, text, copy) => {
    expect(copiesOf(read(`${KSCRIPT_LINE}//INCLUDE ${included}`, { [included]: text }, name))[1]).toBe(copy);
  });

  test('imports are shared', () => {
    expect(read(`${KSCRIPT_LINE}import p.A\n//INCLUDE a.kt`, { 'a.kt': '' }).sources[1].text).toBe(' import p.A;');
  });

  test("the compiler's -cp goes to the class path, and its -J is dropped", () => {
    expect(read(`${KSCRIPT_LINE}//COMPILER_OPTS -J-Xmx1g -cp a -nowarn`)).toMatchObject({
      compilerOptions: ['-nowarn'],
      options: { classPath: ['a'] },
    });
  });

  test("a coordinate is in JBang's order, and the entry point is in the file's package", () => {
    expect(read(`${KSCRIPT_LINE}@file:DependsOn("g:a:1:x")\npackage p\n//ENTRY A`).declared).toMatchObject({
      dependencies: [{ version: '1', classifier: 'x' }],
      main: { value: 'p.A' },
    });
  });

  test('an empty user and password are no credentials', () => {
    expect(read(`${KSCRIPT_LINE}@file:Repository("file:/a", "", "")`).declared.repositories).toMatchObject([
      { url: 'file:/a' },
    ]);
  });

  test.each([
    ['  //INCLUDE absent.kts', /cannot read .*absent.kts/],
    ['@file:Include("https://example.com/a.kts")', /.* is a URL, which cannot be imported/],
    ['@file:MavenRepository("id", "file:/a", "b", "c")', /the options of @file:Repository/],
    ['@file:Repository("file:/a", user="b", password="c")', /the options of @file:Repository/],
    ['@file:Repository("file:/a", "b", "c")', /the options of @file:Repository/],
  ])('%s is refused at its line', (line, problem) => {
    expect(thrownBy(() => read(`${KSCRIPT_LINE}/*\n//ENTRY A\n*/\n${line}\n`))).toMatchObject({
      status: 125,
      message: expect.stringMatching(`s.kts:5: ${problem.source}`),
    });
  });
});
