import { expect, test } from 'vitest';
import { expandProperties } from '../../../../../src/drivers/jvm/jbang/properties.ts';
import { probeWith } from '../../../support/job.ts';

const expand = (text, options = []) => expandProperties(text, options, probeWith({ WORD: 'set', HOME: '/home/me' }));

test.each([
  ['an option gives a property', '${a}', ['-Da=1'], '1'],
  ['the last option wins', '${a}', ['-Da=1', '-Da=2'], '2'],
  ['an option without a value is empty, and still set', '<${a:x}>', ['-Da'], '<>'],
  ['an option with a longer name is another property', '${a:x}', ['-Dab=1'], 'x'],
  ['an option wins over a built-in property', '${user.home}', ['-Duser.home=/x'], '/x'],
  ['the first name that is set wins', '${a, b,c:x}', ['-Db=2', '-Dc=3'], '2'],
  ['a default may have colons', '${a:g:a:1}', [], 'g:a:1'],
  ['a default may be empty', '<${a:}>', [], '<>'],
  ['env. reads a variable', '${env.WORD:none} ${env.OTHER:none}', [], 'set none'],
  ['two dollars are one', '$${a}', [], '${a}'],
  ['the separators have short names', '${/}${:}', [], '/:'],
  ['the constants are those of Unix', '${java.io.tmpdir}${file.separator}${path.separator}', [], '/tmp/:'],
  ['user.dir is the working directory', '${user.dir}', [], process.cwd()],
  ['the platform is left for later', '${os.detected.arch:x}', [], '${os.detected.arch}'],
])('%s', (_, text, options, expected) => expect(expand(text, options)).toEqual({ text: expected, unset: [] }));

test('a property that is not set stays, and is reported', () => {
  expect(expand('a${user.name}b')).toEqual({ text: 'a${user.name}b', unset: ['${user.name}'] });
});
