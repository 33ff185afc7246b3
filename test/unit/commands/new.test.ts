import { expect, test } from 'vitest';
import { commentLine, shebangLine } from '../../../src/commands/new.ts';
import { loadBuiltIn } from '../../../src/profile/catalog.ts';
import { callerWith } from '../support/caller.ts';

test('a built-in language needs no env -S', () =>
  expect(shebangLine({ name: 'c' }, callerWith())).toBe('#!/usr/bin/env shebang-run c\n'));

test('a language without a PATH entry needs env -S', () =>
  expect(shebangLine({ name: 'own', file: '/own.toml' }, callerWith())).toBe('#!/usr/bin/env -S shebang-run own\n'));

test.each([
  ['go', '///'],
  ['java', '///'],
  ['c', '////'],
  ['c++', '////'],
  ['rust', '////'],
])('the comment form of %s starts with %s, and a blank line follows it', (name, slashes) =>
  expect(commentLine(loadBuiltIn(name))).toBe(`${slashes}usr/bin/env shebang-run ${name} "$0" "$@"; exit\n\n`),
);

test('a language without // comments has no comment form', () =>
  expect(() => commentLine(loadBuiltIn('lua'))).toThrow('does not start a comment'));
