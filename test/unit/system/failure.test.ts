import { expect, test } from 'vitest';
import { cannotStart, caught, errorReason, Failure, formatFailure } from '../../../src/system/failure.ts';

test.each([
  ['E2BIG', 'Argument list too long', 125],
  ['EACCES', 'Permission denied', 126],
  ['ENOENT', 'No such file or directory', 127],
  ['ELOOP', 'ELOOP', 126],
])("an exec that fails with %s has env's status", (code, reason, status) => {
  expect(cannotStart('a', Object.assign(new Error(), { code }))).toMatchObject({
    message: `cannot run a: ${reason}`,
    status,
  });
});

test("an error's reason has neither Node's code nor the call", () => {
  const errors = [new Error("E2BIG: too long, open 'a'"), new Error('plain, whole'), 'text'];
  expect(errors.map(errorReason)).toEqual(['too long', 'plain, whole', 'text']);
});

test('a failure has two lines, whatever a path contains', () => {
  expect(formatFailure(new Failure('a\nb\x1b', 'Fix\tit.'))).toBe('shebang-run: a\\nb\\u001b\nFix\\tit.\n');
});

test('caught returns a failure, and throws any other error', () => {
  const throwing = (error) => () => {
    throw error;
  };
  expect(caught(throwing(new Failure('ours', ''))).message).toBe('ours');
  expect(() => caught(throwing(new Error('bug')))).toThrow('bug');
});
