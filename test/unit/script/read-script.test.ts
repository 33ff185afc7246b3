import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readScript, unsavedScript } from '../../../src/script/read-script.ts';
import { folderWith } from '../support/folder.ts';
import { probeWith } from '../support/job.ts';

test('a script keeps its name, and gets the path and folder of its real file', () => {
  const folder = folderWith({ 'lib/s': 'a\r\n' });
  symlinkSync('lib/s', `${folder}/link`);
  expect(readScript(`${folder}/link`, probeWith())).toEqual({
    name: `${folder}/link`,
    path: `${folder}/lib/s`,
    directory: `${folder}/lib`,
    bytes: Buffer.from('a\n'),
    quirks: ['crlf'],
    isStream: false,
  });
});

test.each([
  ['a missing file', 'missing', /cannot read .*missing: no such file/],
  ['a folder', 'lib', /lib is a directory/],
  ['a binary file', 'lib/binary', /binary is a binary file/],
  ['a name that was not UTF-8', '\uFFFD', /is not valid UTF-8/],
])('%s is refused', (_, name, problem) => {
  expect(() => readScript(join(folderWith({ 'lib/binary': 'a\0' }), name), probeWith())).toThrow(problem);
});

test('a device is refused', () => {
  expect(() => readScript('/dev/null', probeWith())).toThrow('/dev/null is not a regular file');
});

test("an editor's text needs no file", () => {
  const expected = { path: '/nowhere/s', directory: '/nowhere', bytes: Buffer.from('a'), quirks: ['bom'] };
  expect(unsavedScript('/nowhere/s', '\uFEFFa', probeWith())).toMatchObject(expected);
});
