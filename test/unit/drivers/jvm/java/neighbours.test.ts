import { relative } from 'node:path';
import { expect, test } from 'vitest';
import { SourcePathIndex, sourceRootOf } from '../../../../../src/drivers/jvm/java/neighbours.ts';
import { folderWith } from '../../../support/folder.ts';
import { probeWith } from '../../../support/job.ts';

test.each([
  ['no package', '', '/a/b', '/a/b'],
  ['a package that its folder is named after', 'package b.c;', '/a/b/c', '/a'],
  ['a package at the root', 'package a;', '/a', '/'],
  ['a package that only ends like its folder', 'package b;', '/a/lib', '/a/lib'],
])('the source root of a script with %s', (_, text, directory, root) =>
  expect(sourceRootOf({ text }, directory)).toBe(root),
);

function find(method, text) {
  const files = {
    'A.java': '',
    'B.java': '',
    'p/A.java': '',
    'p/q/C.java': '',
    'java/util/List.java': '',
    'META-INF/services/p.Plugin': '# B\np.A\n',
  };
  const root = folderWith(files);
  return new SourcePathIndex(root, probeWith())[method]({ text }).map((path) => relative(root, path));
}

test.each([
  ['a simple name', 'new A()', ['A.java']],
  ['the class of a member', 'B.run()', ['B.java']],
  ['a name in its own package', 'package p; A a;', ['p/A.java']],
  ['a qualified name', 'p.q.C.run()', ['p/q/C.java']],
  ['an import, which hides a neighbour', 'import p.A; A a;', ['p/A.java']],
  ['a static import', 'import static p.q.C.run;', ['p/q/C.java']],
  ['an import on demand', 'import p.q.*; C c;', ['p/q/C.java']],
  ['its own package before an import on demand', 'import p.*; A a;', ['A.java']],
  ['no name that it declares itself', 'class A { A a; }', []],
  ['no name in a comment or a string', '"A" // B', []],
  ["no class of the JDK's packages", 'java.util.List l;', []],
])('a source uses %s', (_, text, expected) => expect(find('usedBy', text)).toEqual(expected));

test.each([
  ['a class by forName', 'Class.forName("p.q.C$Inner")', ['p/q/C.java']],
  ['a class by loadClass', 'loader.loadClass("B")', ['B.java']],
  ['the providers of a service that it names', 'ServiceLoader.load(Plugin.class)', ['p/A.java']],
  ['no provider of another service', 'ServiceLoader.load(Other.class)', []],
])('a running program loads %s', (_, text, expected) => expect(find('loadedBy', text)).toEqual(expected));

test("the providers of the JDK's services are loaded unasked", () => {
  const root = folderWith({ 'A.java': '', 'META-INF/services/java.sql.Driver': 'A' });
  expect(new SourcePathIndex(root, probeWith()).loadedBy({ text: '' })).toEqual([`${root}/A.java`]);
});
