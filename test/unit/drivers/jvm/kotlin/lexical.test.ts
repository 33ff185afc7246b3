import { expect, test } from 'vitest';
import { hasStatements, hasUncalledMain, maskSource } from '../../../../../src/drivers/jvm/kotlin/lexical.ts';

test.each([
  ['a line comment', 'a // b\nc', 'a     \nc'],
  ['nested comments', 'a/*/*b*/c*/d', 'a          d'],
  ['a shebang line', '#!/x/*\na', '      \na'],
  ['the inside of a string', 'a"b\\"//"c', 'a"     "c'],
  ['the inside of a raw string, which has no escapes', '"""a\\"""b', '"""  """b'],
  ['a template with braces and strings', '"${{"a"}}b"c', '"         "c'],
  ['a quote as a character', `a'"'b'\\''c`, 'a   b    c'],
  ['an unclosed string, up to the end of its line', '"a\nb', '" \nb'],
  ['nothing in a backquoted name', '`a"//`b', '`a"//`b'],
  ['nothing in braces', 'a { b } c', 'a { b } c'],
])('the code is without %s', (_, text, code) => expect(maskSource(text).code).toBe(code));

test('all code has the templates of strings too', () => {
  expect(maskSource('"a $b ${c} d" /* $e */ """f $g"""').allCode.match(/\w/g)).toEqual(['b', 'c', 'g']);
});

test('only a real line comment can be a directive', () => {
  const text = `val a = """\\"""\n//ONE\nval b = "\${'"'} \${ run { "}" } }" + '\\''\n//TWO\n"""\n//NO\n"""" /* /* */\n//NO\n*/\n//THREE`;
  expect(maskSource(text).lineComments.match(/\S+/g)).toEqual(['//ONE', '//TWO', '//THREE']);
});

test('a comment in a template is no directive', () =>
  expect(maskSource('"""${\n//NO\n1}"""').lineComments.trim()).toBe(''));

test.each([
  ['a call', 'a.b(1)', true],
  ['a loop', 'for (a in b) c', true],
  ['a call with a block', 'run {\n}', true],
  ['only declarations', 'val a = f()\nfun g() {}', false],
  ['a call inside braces or parentheses', 'fun f() {\ng(\nh())\n}', false],
  ['accessors, a constructor and an anonymous function', 'get() = 1\nset(a) {}\nconstructor()\nfun() {}', false],
  ['a call that starts like an accessor', 'getAll()', true],
])('whether %s counts as a statement', (_, text, expected) => expect(hasStatements(maskSource(text))).toBe(expected));

test.each([
  [
    'is named only as a method and in a comment',
    'suspend fun main(args: Array<String>) { Tool().main(args) } // main()',
    true,
  ],
  ['is named only in a longer name', 'fun main() {}\ndomain()', true],
  ['is called', 'fun main() {}\nmain()', false],
  ['is called with a block', 'fun main(f: F) {}\nmain { }', false],
  ['is referred to', 'fun main() {}\nrun(::main)', false],
  ['is called in a template', 'fun main() = 1\nprintln("${main()}")', false],
  ['is in a class', 'class A { val b = "}"; fun main() {} }', false],
])('whether a main that %s makes a program', (_, text, expected) =>
  expect(hasUncalledMain(maskSource(text))).toBe(expected),
);
