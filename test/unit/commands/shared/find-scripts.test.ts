import { symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { expandFolders, findScripts } from '../../../../src/commands/shared/find-scripts.ts';
import { folderWith } from '../../support/folder.ts';

const OURS = '#!/usr/bin/env shebang-run c\n';
const foundIn = (folder) => findScripts([folder]).map((path) => path.slice(folder.length + 1));

test.each([
  ['our shebang line', OURS],
  ['our comment form', '///usr/bin/env shebang-run go "$0"; exit'],
  ['our comment form with /bin/env', '//bin/env shebang-run go "$0"; exit'],
  ['a misplaced shebang line', `\n ${OURS}`],
  ['a UTF-16 file', Buffer.from(`\uFEFF${OURS}`, 'utf16le')],
  ["JBang's first line", '///usr/bin/env jbang "$0" "$@" ; exit $?'],
])('a search finds %s', (_, text) => expect(foundIn(folderWith({ s: text }))).toEqual(['s']));

test.each([
  ['another interpreter', '#!/bin/sh\n# shebang-run'],
  ['a heading', '# shebang-run'],
  ['a plain comment', '// made for shebang-run'],
])('a search passes over %s', (_, text) => expect(foundIn(folderWith({ s: text }))).toEqual([]));

test.each(['.git', '.hg', '.svn', 'node_modules'])('a search does not enter %s', (name) =>
  expect(foundIn(folderWith({ [`${name}/s`]: OURS }))).toEqual([]),
);

test('a search goes through subfolders in order', () =>
  expect(foundIn(folderWith({ c: OURS, 'b/s': OURS, a: OURS }))).toEqual(['a', 'b/s', 'c']));

test('a search follows no link', () => {
  const folder = folderWith({ s: OURS });
  symlinkSync('s', `${folder}/link`);
  symlinkSync('.', `${folder}/loop`);
  expect(foundIn(folder)).toEqual(['s']);
});

test('a script that is named and found counts once', () => {
  const folder = folderWith({ s: OURS });
  expect(findScripts([folder, `${folder}/s`])).toEqual([`${folder}/s`]);
});

test('only a named file can be wanted without our first line', () => {
  const folder = folderWith({ 'a.c': '', 'b.c': '' });
  expect(findScripts([folder, `${folder}/a.c`], () => true)).toEqual([`${folder}/a.c`]);
});

test('a missing path fails', () => expect(() => findScripts(['/no/such'])).toThrow('cannot read /no/such'));

test('expanding folders keeps any named path', () => {
  const folder = folderWith({ s: OURS, other: '' });
  expect([...expandFolders([folder, '/no/such'])]).toEqual([`${folder}/s`, '/no/such']);
});
