import { expect, test } from 'vitest';
import { diagnoseEntries, diagnoseLanguages } from '../../../src/commands/doctor.ts';

const language = (name, rest = {}) => ({
  name,
  profile: 'built-in',
  isProfileValid: true,
  program: `/bin/${name}`,
  ...rest,
});
const LANGUAGES = [
  language('c'),
  language('own', { profile: '/own.toml' }),
  language('bad', { isProfileValid: false }),
];

test.each([
  ['working entries are counted, without a broken profile', ['bad'], { status: 'ok', detail: 'all 2 start a script' }],
  ["a user's missing entry is a note", ['own'], { status: 'note', fix: 'shebang-run link own' }],
  ['a missing built-in entry is a problem', ['c'], { status: 'problem', fix: 'shebang-run setup' }],
  [
    'both kinds of missing entry get their fix',
    ['c', 'own'],
    { status: 'problem', fix: 'shebang-run setup; shebang-run link own' },
  ],
])('%s', (_, failing, expected) =>
  expect(diagnoseEntries(LANGUAGES, (name) => !failing.includes(name))).toMatchObject(expected),
);

test('installed languages are counted', () =>
  expect(diagnoseLanguages([language('c'), language('go', { program: null })])[0].detail).toBe(
    '1 of 2 languages installed',
  ));

test.each([
  ['a missing interpreter is a note', language('go', { program: null }), ['note']],
  ['a broken profile is a problem', language('go', { program: null, isProfileValid: false }), ['problem']],
  ["Kotlin through Kotlin's own runner is a note", language('kotlin'), ['note']],
  ['Kotlin through java is fine', language('kotlin', { program: '/bin/java' }), []],
  ["a user's own Kotlin profile is fine", language('kotlin', { profile: '/kotlin.toml' }), []],
])('%s', (_, report, statuses) =>
  expect(
    diagnoseLanguages([report])
      .slice(1)
      .map(({ status }) => status),
  ).toEqual(statuses),
);
