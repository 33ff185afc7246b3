import { userInfo } from 'node:os';
import { expect, test } from 'vitest';
import { KSCRIPT } from '../../../../../src/drivers/jvm/kotlin/dialect.ts';
import { probeOfWords } from '../../../support/process-context.ts';

test.each([
  ['~/ stands for HOME', '~/a.kts', { HOME: '/$&' }, '/$&/a.kts'],
  ["~/ stands for the user's folder if HOME is unset", '~/a.kts', {}, `${userInfo().homedir}/a.kts`],
  ['a ~ that starts a name is kept', '~a.kts', { HOME: '/h' }, '~a.kts'],
])('in a path that kscript includes, %s', (_, written, variables, path) => {
  expect(KSCRIPT.expandPath(written, probeOfWords([], { variables }))).toBe(path);
});
