import { expect, test } from 'vitest';
import { findCommandLine, suggestCommand } from '../../../../src/commands/command-line/recognise.ts';
import { Failure } from '../../../../src/system/failure.ts';
import { callerWith } from '../../support/caller.ts';
import { folderWith } from '../../support/folder.ts';

const wordsFor = (words, programs = []) => findCommandLine(callerWith(programs, { words }))?.words.slice(1);
const script = () => `${folderWith({ s: 'echo' })}/s`;

test.each([
  ['no words are for the command line', [], []],
  ['a reserved command is a command', ['check', 'x'], ['check', 'x']],
  ['a later command is a command', ['lock', 'x'], ['lock', 'x']],
  ['--NAME is the command NAME', ['--lock', 'x'], ['lock', 'x']],
  ...['help', '--help', '-h', '--version', '-V', '--watch'].map((word) => [`${word} is ours`, [word], [word]]),
  ['any other word starts a script', ['lua', 'x'], undefined],
])('%s', (_, words, expected) => expect(wordsFor(['shebang-run', ...words])).toEqual(expected));

test('a start through a PATH entry is never a command', () =>
  expect(wordsFor(['shebang-run lua', 'check'])).toBeUndefined());

test('an interpreter named as a later command runs its script', () =>
  expect(wordsFor(['shebang-run', 'lock', script()], ['lock'])).toBeUndefined());

test('--NAME wins over an interpreter of that name', () =>
  expect(wordsFor(['shebang-run', '--lock', script()], ['lock'])[0]).toBe('lock'));

test('a reserved command wins over an interpreter of that name', () =>
  expect(wordsFor(['shebang-run', 'check', script()], ['check'])[0]).toBe('check'));

test('a later command is a command if no interpreter has its name', () =>
  expect(wordsFor(['shebang-run', 'lock', script()])[0]).toBe('lock'));

test.each([
  [
    'a missing interpreter suggests a command',
    'docter',
    'docter: not found',
    'Old.',
    'Did you mean `shebang-run doctor`?',
  ],
  [
    'a missing script suggests a command',
    'docter',
    'cannot read docter: no',
    'Old.',
    'Did you mean `shebang-run doctor`?',
  ],
  ['an earlier suggestion stays', 'docter', 'docter: not found', 'Did you mean x?', 'Did you mean x?'],
  ['advice to install stays', 'docter', 'docter: not found', 'Install it: x', 'Install it: x'],
  ['a failure about another word suggests nothing', 'docter', 'lua: not found', 'Old.', 'Old.'],
  ['a word unlike any command suggests nothing', 'zzzzzz', 'zzzzzz: not found', 'Old.', 'Old.'],
])('%s', (_, word, message, old, advice) =>
  expect(suggestCommand(new Failure(message, old, 127), { words: ['shebang-run', word] })).toMatchObject({
    message,
    advice,
    status: 127,
  }),
);
