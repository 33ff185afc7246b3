import { expect, test } from 'vitest';
import { takeAnnotations } from '../../../../src/drivers/jvm/kotlin/annotations.ts';
import { hasUncalledMain, maskSource } from '../../../../src/drivers/jvm/kotlin/lexical.ts';

function read(text, isAnywhere = false) {
  const { text: rest, annotations } = takeAnnotations({ path: 's', text }, maskSource(text).code, isAnywhere);
  const found = annotations.map(({ name, line, values, options, id }) =>
    [line, name, ...values, ...options.map((option) => `with ${option}`), ...(id ? [`as ${id}`] : [])].join(' '),
  );
  expect(rest.split('\n').length).toBe(text.split('\n').length);
  return [found, rest.replace(/\s+/g, ' ').trim()];
}

test.for([
  ['@file:DependsOn("a", "b",)\nx', ['1 DependsOn a b'], 'x'],
  [
    '// c\n@file : a.b.Import( // )\n"a)" + """\\b""" /* " */\n); @file:Import("\\$\\u0041")',
    ['2 Import a)\\b', '4 Import $A'],
    '// c ;',
  ],
  ['@file:DependsOn("a", options = arrayOf("b=c"))', ['1 DependsOn a with b=c'], ''],
  [
    '@file:[A(["]"]) Repository(repositoriesCoordinates = ["a"])\nB]\nx',
    ['1 Repository a'],
    '@file:A(["]"]) @file:B x',
  ],
  [
    '@file:OptIn(A::class)\n@file:CompilerOptions(options = ["-a"])\n(x)',
    ['2 CompilerOptions -a'],
    '@file:OptIn(A::class) (x)',
  ],
  ['/* /* */ @file:Import("a") */ x\n@file:Import("b")', [], '/* /* */ @file:Import("a") */ x @file:Import("b")'],
])('the annotations of %j are read and taken out', ([text, found, rest]) => {
  expect(read(text)).toEqual([found, rest]);
});

test.for([
  ['@file:MavenRepository("i", "u")', '2 Repository u as i'],
  ['@file:MavenRepository(url = "u", id = "i", user = "a")', '2 Repository u with a as i'],
  ['@file:Repository("u", id = "i")', '2 Repository u as i'],
  ['@file:DependsOnMaven("a")', '2 DependsOn a'],
  ['@file:CompilerOpts("-a b")', '2 CompilerOptions -a b'],
])("kscript's %s is read, even below an import", ([line, found]) => {
  expect(read(`import a\n${line}\nx`, true)).toEqual([[found], 'import a x']);
});

test.for(['"a:b:$version"', '"${1}"', 'VERSION', '"""$a"""', '"a${"b"}"'])('the argument %s is refused', (argument) => {
  expect(() => read(`\n@file:DependsOn(${argument})`)).toThrow(
    /^s:2: @file:DependsOn has an argument that is no plain/,
  );
});

test('only a real line comment can be a directive', () => {
  const text = `val a = """\\"""\n//ONE\nval b = "\${'"'} \${ run { "}" } }" + '\\''\n//TWO\n"""\n//NO\n"""" /* /* */\n//NO\n*/\n//THREE`;
  expect(maskSource(text).lineComments.match(/\S+/g)).toEqual(['//ONE', '//TWO', '//THREE']);
});

test.for([
  ['suspend fun main(args: Array<String>) { Tool().main(args) } // main()', true],
  ['fun main() {}\nmain()', false],
  ['fun main() = 1\nprintln("${main()}")', false],
  ['class A { val b = "}"; fun main() {} }', false],
])('%j is a program: %s', ([text, expected]) => {
  expect(hasUncalledMain(maskSource(text))).toBe(expected);
});
