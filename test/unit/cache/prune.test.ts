import { expect, test } from 'vitest';
import { takeInventory } from '../../../src/cache/inventory.ts';
import { chooseToPrune, withoutThoseInUse } from '../../../src/cache/prune.ts';
import { folderWith } from '../support/folder.ts';

const [MINUTE, DAY] = [60_000, 24 * 60 * 60_000];
const now = 100 * DAY;

test.each([
  ['an item goes after 30 days, and not sooner', [30 * DAY + 1, 30 * DAY], {}, 1],
  ['in a copied cache, days count from the copy', [90 * DAY], { copiedAt: now - DAY }, 0],
  ['a full cache loses just enough items', [DAY, DAY, DAY], { excessBytes: 20 }, 2],
  ['one byte too many costs one more item', [DAY, DAY, DAY], { excessBytes: 21 }, 3],
  ['expired items count towards the excess', [31 * DAY, DAY], { excessBytes: 10 }, 1],
  ['a full cache keeps what was used in the last two minutes', [2 * MINUTE, 2 * MINUTE - 1], { excessBytes: 99 }, 1],
])('%s', (_, ages, state, count) => {
  const items = ages.map((age) => ({ bytes: 10, lastUsed: now - age }));
  expect(chooseToPrune(items, { now, copiedAt: 0, excessBytes: 0, ...state })).toEqual(items.slice(0, count));
});

test.each([
  ['nothing, if no process needs it', '', {}, []],
  ['an entry that a process names, and its record', 'lua /c/entries/0000000a-x/s', {}, ['0000000a', '0000000a-x']],
  ['an entry whose script is running', 'SHEBANG_RUN_SCRIPT=/s', {}, ['0000000a', '0000000a-x']],
  ['an entry whose key is leased', '', { [`plans/.lease-${process.pid}`]: '0000000a\n' }, ['0000000a', '0000000a-x']],
  [
    'a live lock, and the entry of its key',
    '',
    { 'records/0000000a.lock': '' },
    ['0000000a', '0000000a-x', '0000000a.lock'],
  ],
  ["this cache's tools, if a process names them", 'ROOT/entries/00000000-tools', {}, ['00000000-tools']],
  ["no tools, if a process names another cache's", '/c/entries/00000000-tools', {}, []],
])('pruning spares %s', (_, running, files, spared) => {
  const root = folderWith({
    'entries/0000000a-x/.script': '/s',
    'records/0000000a': '0000000a-x',
    'entries/00000000-tools/a': '',
    ...files,
  });
  const items = takeInventory(root);
  const unused = withoutThoseInUse(root, items, running.replace('ROOT', root));
  expect(items.flatMap((item) => (unused.includes(item) ? [] : item.name)).sort()).toEqual(spared);
});
