import { chmodSync, mkdirSync, renameSync, rmSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { findEntry, makeKey, publishRecord } from '../../../src/cache/records.ts';
import { userId } from '../../../src/cache/trust.ts';
import { guardsHold } from '../../../src/system/guard.ts';
import { folderWith } from '../support/folder.ts';
import { probeWith } from '../support/job.ts';

test('a key depends on where its parts end', () => {
  expect(makeKey(['a', 'b'], []).bytes).not.toEqual(makeKey(['ab', ''], []).bytes);
});

test("a key that names another entry does not depend on the cache's place", () => {
  expect(makeKey(['/a/entries/x'], ['/a'])).toEqual(makeKey(['/b/entries/x'], ['/b']));
});

describe('a recorded entry', () => {
  const KEY = makeKey(['a'], []);

  /** Records an entry with one file, which was built from the file `input` and the variable V. */
  function record({ isEmbedded = false } = {}) {
    const folder = folderWith({ input: 'one' });
    const [root, directory] = [`${folder}/cache`, `${folder}/cache/entries/e`];
    for (const path of [`${root}/records`, directory]) mkdirSync(path, { recursive: true, mode: 0o700 });
    writeFileSync(`${directory}/out`, '', { mode: 0o600 });
    const inputs = probeWith({ V: '1' });
    inputs.variable('V');
    for (const path of [`${folder}/input`, `${directory}/out`]) inputs.watch(path);
    publishRecord(root, KEY, {
      directory,
      result: `${directory}/out`,
      guards: inputs.guards,
      embeddedRoots: isEmbedded ? [root] : [],
    });
    return folder;
  }

  function find(folder, { name = 'cache', key = KEY, probe = probeWith({ V: '1' }) } = {}) {
    const root = join(folder, name);
    return findEntry({ root, owners: [userId()] }, key, [root], probe)?.result.replace(folder, '@');
  }

  test('is found after its input was only touched, with guards that hold again', () => {
    const [folder, probe] = [record(), probeWith({ V: '1' })];
    utimesSync(`${folder}/input`, 1, 1);
    expect(find(folder, { probe })).toBe('@/cache/entries/e/out');
    expect([probe.guards.length, guardsHold(probe.guards, probe.context)]).toEqual([3, true]);
  });

  test.each([
    ['its input is edited', (folder) => writeFileSync(`${folder}/input`, 'other')],
    ['its file is removed', (folder) => rmSync(`${folder}/cache/entries/e/out`)],
    ['others can write its folder', (folder) => chmodSync(`${folder}/cache/entries/e`, 0o777)],
    ['others can write its file', (folder) => chmodSync(`${folder}/cache/entries/e/out`, 0o666)],
    ['others can write its record', (folder) => chmodSync(`${folder}/cache/records/${KEY.name}`, 0o666)],
  ])('is not found after %s', (_, change) => {
    const folder = record();
    change(folder);
    expect(find(folder)).toBeUndefined();
  });

  test('is not found with another value of its variable', () => {
    expect(find(record(), { probe: probeWith({ V: '2' }) })).toBeUndefined();
  });

  test('is not found by another key with the same name', () => {
    expect(find(record(), { key: { ...makeKey(['b'], []), name: KEY.name } })).toBeUndefined();
  });

  test.each([
    ['follows a moved cache', false, '@/moved/entries/e/out'],
    ["is lost in a move if its files hold the cache's path", true, undefined],
  ])('%s', (_, isEmbedded, expected) => {
    const folder = record({ isEmbedded });
    renameSync(`${folder}/cache`, `${folder}/moved`);
    expect(find(folder, { name: 'moved' })).toBe(expected);
  });
});
