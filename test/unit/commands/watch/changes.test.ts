import { expect, test } from 'vitest';
import { pathOf } from '../../../../src/commands/watch/changes.ts';

test('a guard on a listing is about its folder', () =>
  expect(pathOf({ kind: 'listing', subject: '/a/b//*.h/*.c' })).toBe('/a/b'));
test('a listing of the root is about the root', () => expect(pathOf({ kind: 'listing', subject: '///*.h' })).toBe('/'));
test('any other guard is about its subject', () =>
  expect(pathOf({ kind: 'stamp', subject: '/a//b.h' })).toBe('/a/b.h'));
