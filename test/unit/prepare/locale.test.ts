import { expect, test } from 'vitest';
import { utf8LocaleVariables } from '../../../src/prepare/locale.ts';
import { probeWith } from '../support/job.ts';

test.each([
  ['no locale gets one for characters', {}, ['LC_CTYPE']],
  ['LANG=C.UTF-8 is enough', { LANG: 'C.UTF-8' }, []],
  ['the spelling C.utf8 is enough', { LC_ALL: 'C.utf8' }, []],
  ['LC_CTYPE wins over LANG', { LC_CTYPE: 'POSIX', LANG: 'C.UTF-8' }, ['LC_CTYPE']],
  ['LC_ALL wins over LC_CTYPE, so it is the one to replace', { LC_ALL: 'C', LC_CTYPE: 'C.UTF-8' }, ['LC_ALL']],
  ['an empty LC_ALL does not count', { LC_ALL: '', LANG: 'C.UTF-8' }, []],
])('%s', (_, variables, names) => {
  expect(Object.keys(utf8LocaleVariables(probeWith(variables)))).toEqual(names);
});
