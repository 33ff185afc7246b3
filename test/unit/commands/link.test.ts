import { readlinkSync, symlinkSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { entryPath, hasPathEntry, makeEntry } from '../../../src/commands/link.ts';
import { callerWith } from '../support/caller.ts';
import { folderWith } from '../support/folder.ts';

test('an entry goes beside the launcher', () =>
  expect(entryPath('c++', undefined, '/bin/shebang-run')).toBe('/bin/shebang-run c++'));
test('--dir wins over the launcher', () =>
  expect(entryPath('a-b', '/own', '/bin/shebang-run')).toBe('/own/shebang-run a-b'));
test('an entry needs --dir or a launcher on PATH', () =>
  expect(() => entryPath('a', undefined, undefined)).toThrow('not on PATH'));

test.each(['', 'a b', ' a', 'a/b', '/a', 'a=b', '=a', '-a'])('%j cannot name an entry', (name) =>
  expect(() => entryPath(name, '/own', undefined)).toThrow('cannot be the name'),
);

test.each([
  ['a built-in language always has an entry', undefined, [], true],
  ["a user's language has no entry at first", '/own.toml', [], false],
  ["a user's language has an entry once linked", '/own.toml', ['shebang-run own'], true],
])('%s', (_, file, programs, expected) =>
  expect(hasPathEntry({ name: 'own', file }, callerWith(programs))).toBe(expected),
);

describe('making an entry', () => {
  function targetOf(entry, links = {}) {
    const folder = folderWith({ 'bin/shebang-run': '', 'npm/x': '', 'old/shebang-run': '', 'bin/file': '' });
    for (const [name, target] of Object.entries(links)) symlinkSync(target, `${folder}/${name}`);
    makeEntry(`${folder}/${entry}`, `${folder}/${entry.startsWith('npm') ? 'npm' : 'bin'}/shebang-run`);
    return readlinkSync(`${folder}/${entry}`).replace(folder, '');
  }
  const IN_PACKAGE = '../lib/node_modules/shebang-run/dist/shebang-run';

  test('beside the command gives a relative link', () => expect(targetOf('bin/e')).toBe('shebang-run'));
  test('elsewhere gives an absolute link', () => expect(targetOf('new/e')).toBe('/bin/shebang-run'));
  test("beside npm's link points into the package", () =>
    expect(targetOf('npm/e', { 'npm/shebang-run': IN_PACKAGE })).toBe(IN_PACKAGE));
  test('keeps a working link of ours', () =>
    expect(targetOf('bin/e', { 'bin/e': '../old/shebang-run' })).toBe('../old/shebang-run'));
  test('replaces a dangling link of ours', () =>
    expect(targetOf('bin/e', { 'bin/e': '../gone/shebang-run' })).toBe('shebang-run'));
  test('leaves a file alone', () => expect(() => targetOf('bin/file')).toThrow('is not a link to shebang-run'));
  test('leaves another link alone', () =>
    expect(() => targetOf('bin/e', { 'bin/e': 'file' })).toThrow('is not a link to shebang-run'));
});
