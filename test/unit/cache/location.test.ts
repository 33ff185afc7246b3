import { chmodSync, mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { chooseCache, listCandidates } from '../../../src/cache/location.ts';
import { userId } from '../../../src/cache/trust.ts';
import { folderWith } from '../support/folder.ts';

const NAME = `shebang-run-${userId()}`;

test.each([
  ['SHEBANG_RUN_CACHE first', { SHEBANG_RUN_CACHE: '/c', XDG_CACHE_HOME: '/x', HOME: '/' }, '/c'],
  ['XDG_CACHE_HOME next', { SHEBANG_RUN_CACHE: '', XDG_CACHE_HOME: '/x', HOME: '/' }, '/x/shebang-run'],
  ['HOME if XDG_CACHE_HOME is relative', { XDG_CACHE_HOME: 'x', HOME: '/' }, '/.cache/shebang-run'],
  ['TMPDIR if HOME is missing', { HOME: '/nowhere', TMPDIR: '/t' }, `/t/${NAME}`],
  ['/tmp if HOME and TMPDIR are relative', { HOME: '.', TMPDIR: 't' }, `/tmp/${NAME}`],
])('the best place follows %s', (_, variables, root) => {
  expect(listCandidates(variables)[0].root).toBe(root);
});

describe('chooseCache', () => {
  function choose(spoil) {
    const folder = folderWith();
    mkdirSync(`${folder}/home/cache`, { recursive: true, mode: 0o700 });
    spoil(folder);
    const choice = chooseCache({ SHEBANG_RUN_CACHE: `${folder}/home/cache`, TMPDIR: folder });
    return choice.root?.replace(folder, '@');
  }

  test.each([
    ['takes a private folder', 'home', 0o755, '@/home/cache'],
    ['takes a folder below a sticky one', 'home', 0o1777, '@/home/cache'],
    ['falls back from a folder that the group can write', 'home/cache', 0o770, `@/${NAME}`],
    ['falls back from a folder that others can rename', 'home', 0o757, `@/${NAME}`],
  ])('%s', (_, path, mode, expected) => {
    expect(choose((folder) => chmodSync(join(folder, path), mode))).toBe(expected);
  });

  test('refuses a link in the temporary folder', () => {
    const spoil = (folder) => {
      chmodSync(`${folder}/home/cache`, 0o777);
      symlinkSync('home', join(folder, NAME));
    };
    expect(choose(spoil)).toBeUndefined();
  });
});
