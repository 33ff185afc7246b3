import { expect, test } from 'vitest';
import { packageOf, shareImports } from '../../../../../src/drivers/jvm/kotlin/includes.ts';

const share = (...texts) =>
  shareImports(texts.map((text) => ({ text }))).map(({ text }) => text.replace(/ +/g, ' ').trim());

test.each([
  [
    "each file gets the other's imports, on its first line",
    ['import a.A\nx', 'import b.*\ny'],
    ['import b.*;import a.A\nx', 'import a.A;import b.*\ny'],
  ],
  ['a file keeps its own import of a name', ['import a.A', 'import b.A'], ['import a.A', 'import b.A']],
  [
    'an alias is the name that counts',
    ['import a.A', 'import b.A as B'],
    ['import b.A as B;import a.A', 'import a.A;import b.A as B'],
  ],
  [
    'two imports on demand are both kept',
    ['import a.*', 'import b.*'],
    ['import b.*;import a.*', 'import a.*;import b.*'],
  ],
  ['an import below code moves to the top', ['x\nimport a.A\ny'], ['import a.A;x\n \ny']],
  ['an import of our own annotations is removed', ['import DependsOn\nimport Include\nx'], ['x']],
  ['an import in a string is not shared', ['"""\nimport a.A\n"""', 'y'], ['"""\nimport a.A\n"""', 'y']],
  ['a package is shared', ['package p\nx', 'y'], ['package p\nx', 'package p;y']],
  [
    'different packages see each other',
    ['package p', 'package q'],
    ['package p; import p.*; import q.*', 'package q; import p.*; import q.*'],
  ],
  ['imports go after the annotations', ['@file:A()\nx', 'import a.A'], ['@file:A() import a.A;\nx', 'import a.A']],
])('%s', (_, texts, expected) => expect(share(...texts)).toEqual(expected));

test('a package may follow annotations, and have a backquoted part', () => {
  expect(packageOf('@file:A()\npackage a.`b c`\n')).toBe('a.`b c`');
});
