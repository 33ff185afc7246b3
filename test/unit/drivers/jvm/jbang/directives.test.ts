import { expect, test } from 'vitest';
import { readDirectives, splitList } from '../../../../../src/drivers/jvm/jbang/directives.ts';

const read = (text) => readDirectives({ path: 's', text }).map(({ line, name, value }) => [line, name, value]);

test.each([
  [
    'each has its line',
    '//JAVA 21\n\nx\n//CDS\n//GAV g:a',
    [
      [1, 'JAVA', '21'],
      [4, 'CDS', ''],
      [5, 'GAV', 'g:a'],
    ],
  ],
  ['a value is trimmed, also of a carriage return', '//JAVA \t21 \r\n', [[1, 'JAVA', '21']]],
  ['a remark is cut off', '//DEPS a:b:1 // why', [[1, 'DEPS', 'a:b:1']]],
  ['a remark may be all that follows the name', '//PREVIEW // why', [[1, 'PREVIEW', '']]],
  ['the slashes of a URL start no remark', '//REPOS https://a/b', [[1, 'REPOS', 'https://a/b']]],
  ['none is in a text block', '"""\n//DEPS no\n"""\n//CDS', [[4, 'CDS', '']]],
  ['none is in a block comment', '/*\n//DEPS no\n*/\n//CDS', [[4, 'CDS', '']]],
  ['none follows code', 'x; //DEPS no', []],
  ['a star on line 1 opens no comment', '#!/x/*\n//CDS\n/* */', [[2, 'CDS', '']]],
  [
    "Groovy's annotations are noticed",
    '@Grab("a")\n@GrabResolver("b")\n// @Grab("c")',
    [
      [1, '@Grab', ''],
      [2, '@GrabResolver', ''],
    ],
  ],
])('of directives, %s', (_, text, expected) => expect(read(text)).toEqual(expected));

test.each([
  ['blanks, commas and semicolons separate', 'a, b;c\td', ['a', 'b', 'c', 'd']],
  ['double quotes group', '"d e" f', ['d e', 'f']],
  ['single quotes group', "'f,g' h", ['f,g', 'h']],
  ['a range keeps its comma', 'x:y:[1,2);x:z:(1,2]', ['x:y:[1,2)', 'x:z:(1,2]']],
  ['a glob keeps its comma', '*.{a,b},c', ['*.{a,b}', 'c']],
])('in a list, %s', (_, value, expected) => expect(splitList(value)).toEqual(expected));
