import { chmodSync, mkdirSync, readdirSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { describe, expect, test } from 'vitest';
import { plainCommand } from '../../../src/plan/command.ts';
import { findPlan, planNames, storePlan } from '../../../src/plan/store.ts';
import { checksum, toHex } from '../../../src/system/checksum.ts';
import { BUILD_ID } from '../../../src/system/installation.ts';
import { folderWith } from '../support/folder.ts';
import { contextOf } from '../support/process-context.ts';

const namesOf = (...words) => [...planNames({ words })];

test('there is a name for each argument, which no later argument changes', () => {
  expect(namesOf('a', '/b', '/c')).toEqual([...namesOf('a', '/b'), expect.stringMatching(/^[0-9a-f]{8}$/)]);
});

test('a name depends on our own name, and on where words end', () => {
  expect(
    new Set([namesOf('a', '/b')[0], namesOf('x', '/b')[0], namesOf('a/', '/b')[0], namesOf('a', '//b')[0]]).size,
  ).toBe(4);
});

test('only the name for a relative path depends on the working directory', () => {
  const sumOf = (...words) => toHex(checksum(Buffer.from(`${[BUILD_ID, ...words].join('\0')}\0`)));
  expect(namesOf('a', 'b', '/c')).toEqual([sumOf('a', 'b', process.cwd()), sumOf('a', 'b', '/c')]);
});

test('only the first 256 arguments can be the script', () => {
  expect(namesOf(...Array(300).fill('/a'))).toHaveLength(256);
});

describe('a stored plan', () => {
  function cache() {
    const root = folderWith();
    mkdirSync(`${root}/plans`, { mode: 0o700 });
    const contextFor = (V) => contextOf(['a', '/s', 'argument'], { variables: { SHEBANG_RUN_CACHE: root, V } });
    const store = (V, program = V) => {
      const guards = [
        { kind: 'stamp', subject: `${root}/new`, seen: '' },
        { kind: 'variable', subject: 'V', seen: `=${V}` },
      ];
      storePlan(root, { guards, scriptIndex: 1, command: plainCommand(program, []) }, contextFor(V));
    };
    const slot = `${root}/plans/${namesOf('a', '/s')[0]}`;
    return { root, slot, store, find: (V) => findPlan(contextFor(V))?.command.program };
  }

  test('is found only in its own environment', () => {
    const { store, find } = cache();
    for (const V of 'ab') store(V);
    expect([...'abc'].map(find)).toEqual(['a', 'b', undefined]);
  });

  test('is replaced by the next plan of its environment, even if a file has changed', () => {
    const { root, store, find } = cache();
    store('a', 'old');
    writeFileSync(`${root}/new`, '');
    expect(find('a')).toBeUndefined();
    store('a', 'new');
    expect(readdirSync(`${root}/plans`)).toHaveLength(1);
  });

  test('gives way to a ninth environment if it is the least recently used', () => {
    const { slot, store, find } = cache();
    for (const V of '01234567') store(V);
    utimesSync(`${slot}-3`, 1, 1);
    store('8');
    expect([...'012345678'].filter((V) => !find(V))).toEqual(['3']);
  });

  test('is marked as used when it is found', () => {
    const { slot, store, find } = cache();
    store('a');
    utimesSync(slot, 1, 1);
    find('a');
    expect(statSync(slot).mtimeMs).toBeGreaterThan(1000);
  });

  test.each(['file', 'folder'])('is ignored if others can write its %s', (what) => {
    const { slot, store, find } = cache();
    store('a');
    chmodSync(what === 'file' ? slot : dirname(slot), 0o720);
    expect(find('a')).toBeUndefined();
  });
});
