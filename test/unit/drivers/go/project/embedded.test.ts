import { expect, test } from 'vitest';
import { embeddedNames, isOfPackage } from '../../../../../src/drivers/go/project/embedded.ts';
import { folderWith } from '../../../support/folder.ts';

test.each([
  ['//go:embed a b', 'b', true],
  ['\t//go:embed *.md', 'README.md', true],
  ['//go:embed "a b" `c d`', 'c d', true],
  ['//go:embed all:a/b/*.txt', 'a', true],
  ['//go:embed a/b', 'b', false],
  ['// go:embed a', 'a', false],
  ['x //go:embed a', 'a', false],
])('%j embeds %s: %s', (code, name, expected) => expect(embeddedNames([code])(name)).toBe(expected));

test.each([
  ['p/data/x', true],
  ['p/other', false],
  ['data/x', false],
  ['a.syso', true],
])('%s belongs to a package: %s', (path, expected) => {
  expect(isOfPackage(path, folderWith({ 'p/a.go': '//go:embed data', 'p/notes': '//go:embed other' }))).toBe(expected);
});
