import { describe, expect, test } from 'vitest';
import {
  messagesOfBuild,
  messagesOfCheck,
  ScriptDiagnostics,
} from '../../../../src/commands/lsp/script-diagnostics.ts';
import { LocatedFailure } from '../../../../src/script/word.ts';
import { Failure } from '../../../../src/system/failure.ts';
import { range } from '../../support/ranges.ts';

const error = (message, line = 1) => ({ message, severity: 1, range: range(line, 0, line, 1) });
const warning = (message, line = 1) => ({ ...error(message, line), severity: 2 });

function shown({ hasProfile = true, isBuilding = false, check = [], backend = [], build = [], ...flags }) {
  const diagnostics = Object.assign(new ScriptDiagnostics(), flags, { found: { check, backend, build } });
  return diagnostics.toShow({ path: '/s', text: '#!', hasProfile, isBuilding }).map(({ message }) => message);
}

test.each([
  [
    'diagnostics on different lines are all shown',
    { check: [error('c', 1)], backend: [error('s', 2)], build: [error('b', 3)] },
    ['c', 's', 'b'],
  ],
  ["an error hides the build's error on its line", { backend: [error('s')], build: [error('b')] }, ['s']],
  ["an error hides the build's warning on its line", { check: [error('c')], build: [warning('b')] }, ['c']],
  ["a warning does not hide the build's error", { backend: [warning('s')], build: [error('b')] }, ['s', 'b']],
  [
    'a diagnostic without a severity counts as an error',
    { backend: [{ ...error('s'), severity: undefined }], build: [error('b')] },
    ['s'],
  ],
  [
    "a complete backend's error hides the whole build",
    { isBackendComplete: true, backend: [error('s')], build: [error('b', 2)] },
    ['s'],
  ],
  [
    "a complete backend's warning hides nothing",
    { isBackendComplete: true, backend: [warning('s')], build: [error('b', 2)] },
    ['s', 'b'],
  ],
  [
    'an error of check does not hide the whole build',
    { isBackendComplete: true, check: [error('c')], build: [error('b', 2)] },
    ['c', 'b'],
  ],
  [
    "the old backend's errors are hidden while the language is unknown",
    { hasProfile: false, backend: [error('s')] },
    [],
  ],
])('%s', (_, state, messages) => expect(shown(state)).toEqual(messages));

test.each([
  ['asks for a save', {}, /save it to fetch them$/],
  ['says that auto-save does not count', { hasSeenAutoSave: true }, /auto-save does not count/],
  ['says that they are being fetched', { isBuilding: true, build: [error('b')] }, /being fetched/],
  ['says that the fetch failed', { build: [error('b')] }, /could not be fetched/],
])("the note on missing libraries %s, in place of the backend's errors", (_, state, note) => {
  const messages = shown({ ...state, lacksLibraries: true, backend: [error('s', 2)] });
  expect(messages[0]).toMatch(note);
  expect(messages).not.toContain('s');
});

describe('the messages of check', () => {
  const finding = (code) => ({ line: 2, code, message: code });

  test.each([
    ['ignored-directive', 2],
    ['not-executable', 2],
    ['bad-header', 2],
    ['breaks-go-module', 2],
    ['uncalled-main', 2],
    ['bad-option', 1],
  ])('give %s the severity %d', (code, severity) =>
    expect(messagesOfCheck([finding(code)], undefined, '/s')).toEqual([
      { path: '/s', line: 2, code, message: code, severity },
    ]),
  );

  test('keep the file of a finding in another source', () =>
    expect(messagesOfCheck([{ ...finding('bad-option'), file: '/lib' }], undefined, '/s')).toMatchObject([
      { path: '/lib' },
    ]));

  test('put a failure on line 1', () =>
    expect(messagesOfCheck([finding('bad-header')], new Failure('no', 'Do.'), '/s')[1]).toEqual({
      path: '/s',
      line: 1,
      message: 'no. Do.',
      severity: 1,
    }));

  test('put a located failure on its line', () =>
    expect(messagesOfCheck([], new LocatedFailure({ path: '/lib', line: 4 }, 'no', 'Do.'), '/s')).toMatchObject([
      { path: '/lib', line: 4, message: 'no. Do.' },
    ]));

  test('leave a failure out if a finding is an error', () =>
    expect(messagesOfCheck([finding('bad-option')], new Failure('no', ''), '/s')).toHaveLength(1));
});

test.each([
  ['a good build has its warnings', true, 'a:2: warning: hm\n', [[2, 'hm']]],
  ['a failed build has its errors', false, 'a:2: error: no\n', [[2, 'no']]],
  [
    'a failed build without a located error has its whole output on line 1',
    false,
    'a:2: warning: hm\nld failed\n',
    [[1, 'a:2: warning: hm\nld failed']],
  ],
])('%s', (_, succeeded, output, expected) =>
  expect(messagesOfBuild({ succeeded, output }, '/s').map(({ line, message }) => [line, message])).toEqual(expected),
);
