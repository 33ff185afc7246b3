import { expect, test } from 'vitest';
import { descriptorNamedBy, namesStream } from '../../../src/invocation/streams.ts';

test.each([
  ['-', 0],
  ['/dev/stdin', 0],
  ['/dev/fd/0', 0],
  ['/dev/fd/987', 987],
  ['/proc/self/fd/987', 987],
  ['/dev/fd/987/a', undefined],
  ['a/dev/fd/987', undefined],
  ['--', undefined],
])('the word %s names the descriptor %s', (word, descriptor) => {
  expect([descriptorNamedBy(word), namesStream(word)]).toEqual([descriptor, descriptor !== undefined]);
});

test('a regular file is no stream', () => {
  expect(namesStream(import.meta.filename)).toBe(false);
});
