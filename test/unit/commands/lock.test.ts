import { expect, test } from 'vitest';
import { describeChanges, endsCommand } from '../../../src/commands/lock.ts';
import { LockFailure } from '../../../src/script/lock-file.ts';
import { Failure } from '../../../src/system/failure.ts';

const at = (name, version, rest = {}) => ({ name, version, ...rest });
const GO_MOD = { 'go-mod-checksum': 'h1:x' };
const fromGit = (commit) => at('a', '1', { source: `git+https://host/a#${commit}` });

test.each([
  ['an unchanged library gives no line', [at('a', '1')], [at('a', '1')], []],
  ['a new library is added', [], [at('a', '1')], ['  added a 1']],
  ['a lost library is removed', [at('a', '1')], [], ['  removed a 1']],
  ['another version has moved', [at('a', '1')], [at('a', '2')], ['  moved a from 1 to 2']],
  [
    'a version beside a kept version is added',
    [at('a', '1')],
    [at('a', '1'), at('a', '2'), at('a', '3')],
    ['  added a 2, 3'],
  ],
  ['a version that is listed twice counts once', [], [at('a', '1'), at('a', '1')], ['  added a 1']],
  ['lines are in the order of names', [at('b', '1')], [at('a', '1')], ['  added a 1', '  removed b 1']],
  ['a Go module of which only go.mod was read is left out', [], [at('a', 'v1', GO_MOD)], []],
  ['a Go module with its code is listed', [], [at('a', 'v1', { ...GO_MOD, checksum: 'h1:y' })], ['  added a v1']],
  [
    'a Git commit is shown by seven digits',
    [fromGit('aaaaaaa111')],
    [fromGit('bbbbbbb222')],
    ['  moved a from 1#aaaaaaa to 1#bbbbbbb'],
  ],
])('%s', (_, earlier, later, lines) =>
  expect(describeChanges({ libraries: earlier }, { libraries: later })).toEqual(lines),
);

test.each([
  ['a failing script of a folder lets the others be locked', Failure, false, false, false],
  ['a failing named script ends the command', LockFailure, true, false, true],
  ['a lock that does not fit lets --check go on', LockFailure, true, true, false],
  ['any other failure of a named script ends --check', Failure, true, true, true],
])('%s', (_, Kind, isNamed, check, expected) =>
  expect(endsCommand(new Kind('', ''), { isNamed, check })).toBe(expected),
);
