import { expect, test } from 'vitest';
import { takeAnnotations } from '../../../../../src/drivers/jvm/kotlin/annotations.ts';
import { maskSource } from '../../../../../src/drivers/jvm/kotlin/lexical.ts';

function read(text, isAnywhere = false) {
  const { text: rest, annotations } = takeAnnotations({ path: 's', text }, maskSource(text).code, isAnywhere);
  const found = annotations.map(({ name, line, values, options, id }) =>
    [line, name, ...values, ...options.map((option) => `with ${option}`), ...(id ? [`as ${id}`] : [])].join(' '),
  );
  expect(rest.split('\n').length).toBe(text.split('\n').length);
  return [found, rest.replace(/\s+/g, ' ').trim()];
}

test.each([
  ['several values and a trailing comma', '@file:DependsOn("a", "b",)\nx', ['1 DependsOn a b'], 'x'],
  [
    'comments, a package, joined strings and escapes',
    '// c\n@file : a.b.Import( // )\n"a)" + """\\b""" /* " */\n); @file:Import("\\$\\u0041")',
    ['2 Import a)\\b', '4 Import $A'],
    '// c ;',
  ],
  ['the short escapes', '@file:Import("\\t\\b\\n\\r\\\\")', ['1 Import \t\b\n\r\\'], ''],
  ['a dollar that starts no template', '@file:Import("$1$")', ['1 Import $1$'], ''],
  ['options', '@file:DependsOn("a", options = arrayOf("b=c"))', ['1 DependsOn a with b=c'], ''],
  ['a spread array', '@file:DependsOn(*arrayOf("a", "b"))', ['1 DependsOn a b'], ''],
  [
    'brackets that it shares with others',
    '@file:[A(["]"]) Repository(repositoriesCoordinates = ["a"])\nB]\nx',
    ['1 Repository a'],
    '@file:A(["]"]) @file:B x',
  ],
  [
    'options that are its values',
    '@file:OptIn(A::class)\n@file:CompilerOptions(options = ["-a"])\n(x)',
    ['2 CompilerOptions -a'],
    '@file:OptIn(A::class) (x)',
  ],
])('an annotation with %s is read and taken out', (_, text, found, rest) => expect(read(text)).toEqual([found, rest]));

test('an annotation in a comment or below code stays', () => {
  expect(read('/* /* */ @file:Import("a") */ x\n@file:Import("b")')).toEqual([
    [],
    '/* /* */ @file:Import("a") */ x @file:Import("b")',
  ]);
});

test.for([
  ['@file:MavenRepository("i", "u")', '2 Repository u as i'],
  ['@file:MavenRepository("u")', '2 Repository u'],
  ['@file:MavenRepository("i", "u", "a", "b")', '2 Repository u with a with b as i'],
  ['@file:MavenRepository(url = "u", id = "i", user = "a")', '2 Repository u with a as i'],
  ['@file:Repository("u", id = "i")', '2 Repository u as i'],
  ['@file:Repository("u", password = "p")', '2 Repository u with p'],
  ['@file:DependsOnMaven("a")', '2 DependsOn a'],
  ['@file:Include("a")', '2 Import a'],
  ['@file:CompilerOpts("-a b")', '2 CompilerOptions -a b'],
  ['@file:KotlinOpts(options = ["-a"])', '2 KotlinOptions -a'],
  ['@file:EntryPoint("A")', '2 EntryPoint A'],
])("kscript's %s is read, even below an import", ([line, found]) => {
  expect(read(`import a\n${line}\nx`, true)).toEqual([[found], 'import a x']);
});

test.for(['"a:b:$version"', '"${1}"', '"$_a"', 'VERSION', '"""$a"""', '"""\\$a"""', '"a${"b"}"'])(
  'the argument %s is refused',
  (argument) => {
    expect(() => read(`\n@file:DependsOn(${argument})`)).toThrow(
      /^s:2: @file:DependsOn has an argument that is no plain/,
    );
  },
);
