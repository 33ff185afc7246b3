import { expect, test } from 'vitest';
import { guardsHold, modeIn, observe, observeFileKind, stampOf } from '../../../src/system/guard.ts';
import { folderWith } from '../support/folder.ts';
import { contextOf, executableWith } from '../support/process-context.ts';

test('a stamp has the device, inode, mode, size and both times in hex', () => {
  const stamp = stampOf({ dev: -1n, ino: 2n, mode: 0o100755n, size: 16n, mtimeNs: 5n, ctimeNs: 6n });
  expect([stamp, modeIn(stamp), stampOf(undefined)]).toEqual(['ffffffffffffffff:2:81ed:10:5:6', 0o100755, '']);
});

test('an empty variable differs from an unset one', () => {
  expect(['A', 'B', 'toString'].map((name) => observe('variable', name, { variables: { A: '' } }))).toEqual([
    '=',
    '',
    '',
  ]);
});

test('a guard on variables sees only those that match', () => {
  const sum = (variables) => observe('variables', 'A*/!AB', { variables });
  expect(sum({ A: '1', AB: '1', B: '1' })).toBe(sum({ A: '1' }));
  expect(sum({ A: '2' })).not.toBe(sum({ A: '1' }));
});

test('two variables that trade values are a change', () => {
  const sum = (variables) => observe('variables', '*', { variables });
  for (const name of 'BCDEFGH') expect(sum({ A: '0', [name]: '1' })).not.toBe(sum({ A: '1', [name]: '0' }));
});

test('a listing sees only the names that match', () => {
  const sum = (files) => observe('listing', `${folderWith(files)}//*.c/*.h`, {});
  expect(sum({ 'a.c': '1', log: '' })).toBe(sum({ 'a.c': '2' }));
  expect(sum({ 'a.c': '', 'a.h': '' })).not.toBe(sum({ 'a.c': '' }));
});

test('a folder is no kind of file', () => {
  const folder = folderWith({ a: '' });
  expect([executableWith(''), `${folder}/a`, folder].map(observeFileKind)).toEqual(['executable', 'plain', '']);
});

test('a later script is an executable file with #! after the given word', () => {
  const context = contextOf(['us', 'a', executableWith('#!/bin/sh'), executableWith('echo')]);
  expect(['1', '2'].map((index) => observe('laterScript', index, context))).toEqual(['yes', '']);
});

test('guards hold only if each of them does', () => {
  const word = (subject, seen) => ({ kind: 'word', subject, seen });
  const context = contextOf(['us', 'a']);
  expect(['a', 'b'].map((seen) => guardsHold([word('0', 'us'), word('1', seen)], context))).toEqual([true, false]);
});
