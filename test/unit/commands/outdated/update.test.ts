import { expect, test } from 'vitest';
import { editsFor } from '../../../../src/commands/outdated/update.ts';

const LIBRARY = { line: 2, version: '1.0', compatible: '1.1', place: { text: 'a 1.0 1.0', occurrences: [0, 1] } };

test('each occurrence of a version gets an edit to the compatible release', () =>
  expect(editsFor(LIBRARY)).toEqual(
    [0, 1].map((occurrence) => ({ line: 2, text: 'a 1.0 1.0', occurrence, from: '1.0', to: '1.1' })),
  ));
test('a new major version gets no edit', () =>
  expect(editsFor({ ...LIBRARY, compatible: undefined, newest: '2.0' })).toEqual([]));
test('a version that cannot be rewritten gets no edit', () =>
  expect(editsFor({ ...LIBRARY, place: 'a reason' })).toEqual([]));
