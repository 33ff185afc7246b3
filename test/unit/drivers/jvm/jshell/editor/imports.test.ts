import { expect, test } from 'vitest';
import { importEdit, missingNameOf, rankOfClass } from '../../../../../../src/drivers/jvm/jshell/editor/imports.ts';
import { offsetOf } from '../../../../../../src/drivers/tooling/edited-text.ts';
import { cursorIn } from '../../../../support/analyzer.ts';

test.each([
  ['at the top of a bare script', '|a', 'IMPORT\na'],
  ['below the shebang', '#!/bin/x\n|a', '#!/bin/x\nIMPORT\na'],
  ['below a shebang with a byte order mark', '\uFEFF#!/bin/x\n|a', '\uFEFF#!/bin/x\nIMPORT\na'],
  ['below a comment that a shell runs', '///bin/x "$0"\n|a', '///bin/x "$0"\nIMPORT\na'],
  ['below the header', '// shebang-run: -q\n|a', '// shebang-run: -q\nIMPORT\na'],
  ['below directives, but above a plain comment', '//DEPS a\n\n//CDS\n// b\n|c', '//DEPS a\n\n//CDS\nIMPORT\n// b\nc'],
  ['below the imports', 'import a.*;\nimport b.C // d\n|e', 'import a.*;\nimport b.C // d\nIMPORT\ne'],
  ['below an /open at the top', '/open a\n|b', '/open a\nIMPORT\nb'],
  ['above the first code, whatever follows', 'a();\nimport b.C;\n|d', 'IMPORT\na();\nimport b.C;\nd'],
  ['above a line with both an import and code', 'import a.B; c();\n|d', 'IMPORT\nimport a.B; c();\nd'],
  ['outside a comment that starts after an import', 'import a.B; /*\n*/\n|c', 'IMPORT\nimport a.B; /*\n*/\nc'],
  [
    'below the last /reset above its use',
    '/reset\na();\n/reset\n|b\n/reset',
    '/reset\na();\n/reset\nIMPORT\nb\n/reset',
  ],
  ['below an /env and its imports', 'a();\n/env -c b\nimport c.D;\n|e', 'a();\n/env -c b\nimport c.D;\nIMPORT\ne'],
])('an import goes %s', (_, marked, expected) => {
  const { text, position } = cursorIn(marked);
  const { range, newText } = importEdit('p.C', text, position.line);
  const edited = text.slice(0, offsetOf(text, range.start)) + newText + text.slice(offsetOf(text, range.end));
  expect(edited).toBe(expected.replace('IMPORT', 'import p.C;'));
});

test.each(['//DEPS g:a:1', '//CDS', '//GAV g:a:1', '//Q:CONFIG a=b'])('an import goes below %s', (directive) => {
  const { range, newText } = importEdit('a.B', `#!/usr/bin/env shebang-run jshell\n${directive}\nnew B()\n`, 2);
  expect([range.start, newText]).toEqual([{ line: 1, character: directive.length }, '\nimport a.B;']);
});

test('an import goes below a directive that follows a byte order mark', () => {
  expect(importEdit('a.B', '\uFEFF//CDS\nnew B()\n', 1).range.start).toEqual({ line: 0, character: 6 });
});

test('an import goes above a comment that is no directive', () => {
  expect(importEdit('a.B', '//TODO: later\nnew B()\n', 1).newText).toBe('import a.B;\n');
});

test.each([
  ['a missing class', 'cannot find symbol\n  symbol:   class Path', 'Path'],
  ['a class that javac takes for a variable', 'cannot find symbol\n  symbol: variable Files', 'Files'],
  ['a class that javac takes for a package', 'package Map does not exist', 'Map'],
  ['an ambiguous class', 'reference to List is ambiguous', 'List'],
  ['no method', 'cannot find symbol\n  symbol:   method f()', undefined],
  ['no real package', 'package a.b does not exist', undefined],
])('an import can supply %s', (_, message, name) => {
  expect(missingNameOf({ message })).toBe(name);
});

test.each([
  ...['java.util.List', 'org.example.List', 'sunny.A', 'a.javax.B', 'a.implied.B'].map((name) => [name, 0]),
  ['java.sql.Date', 1],
  ...'com.sun sun jdk javax org.w3c org.xml org.ietf java.awt java.beans java.rmi java.applet a.internal a.impl'
    .split(' ')
    .map((name) => [`${name}.A`, 2]),
])('the class %s has the rank %i', (name, rank) => {
  expect(rankOfClass(name)).toBe(rank);
});
