import { expect, test } from 'vitest';
import { isLocal, readPackages, watchPackages } from '../../../../../src/drivers/go/inputs/packages.ts';
import { folderWith } from '../../../support/folder.ts';
import { buildContextOf, stampedBelow } from '../../../support/native.ts';

test('a stream of objects is read as a list', () => {
  expect(readPackages('{\n\t"Module": {\n\t}\n}\n{\n\t"Name": "b"\n}\n')).toEqual([{ Module: {} }, { Name: 'b' }]);
});

test.each([
  ['a standard package', { Standard: true }, false],
  ['a download', { Module: { Dir: '/d', Version: 'v1' } }, false],
  ['a module replaced by a download', { Module: { Dir: '/d', Replace: { Version: 'v1' } } }, false],
  ['a module replaced by a folder', { Module: { Dir: '/d', Version: 'v1', Replace: {} } }, true],
  ['a vendored module', { Module: { Version: 'v1' } }, true],
  ['a package without a module', {}, true],
])('whether %s is local', (_, pkg, expected) => expect(isLocal(pkg)).toBe(expected));

const FILES = ['p/a.go', 'p/b.h', 'p/a_test.go', 'p/_a.go', 'p/.a.go', 'p/d/x', 'p/d/.y', 'p/d/_z'];

test.each([
  [
    'the script has only its named files',
    (root) => ({ Dir: `${root}/p`, GoFiles: ['a.go'], CgoFiles: ['c.go'] }),
    ['p/a.go', 'p/c.go', 'p/default.pgo'],
  ],
  [
    'an imported package has all sources, and each go.mod up to its module',
    (root) => ({ Dir: `${root}/p`, DepOnly: true, Module: { Dir: root } }),
    ['go.mod', 'p/a.go', 'p/b.h', 'p/go.mod'],
  ],
  [
    'an embedded folder omits hidden files',
    (root) => ({ Dir: `${root}/p`, EmbedPatterns: ['d'] }),
    ['p/d/go.mod', 'p/d/x', 'p/default.pgo'],
  ],
  [
    'all: embeds hidden files',
    (root) => ({ Dir: `${root}/p`, EmbedPatterns: ['all:d'] }),
    ['p/d/.y', 'p/d/_z', 'p/d/go.mod', 'p/d/x', 'p/default.pgo'],
  ],
  [
    'the toolchain has its version and settings',
    (root) => ({ ImportPath: 'runtime', Root: root, Standard: true }),
    ['VERSION', 'go.env'],
  ],
  [
    'without modules, GOPATH and vendor may hide a package',
    (root) => ({ Dir: `${root}/p/d`, DepOnly: true, ImportPath: 'd' }),
    ['p/d/go.mod', 'p/d/vendor', 'p/vendor', 'src', 'vendor'],
  ],
])('guards: %s', (_, packageIn, expected) => {
  const root = folderWith(Object.fromEntries(FILES.map((name) => [name, ''])));
  const context = buildContextOf({ GOPATH: root });
  watchPackages([packageIn(root)], { context });
  expect(stampedBelow(context.inputs, root)).toEqual(expected);
});
