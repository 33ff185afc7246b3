import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { expect, test } from 'vitest';
import { discardDamagedDownloads, requireUndamaged } from '../../../../../src/drivers/jvm/maven/downloads.ts';
import { folderWith } from '../../../support/folder.ts';
import { dependenciesOf, jarOf } from '../../../support/jvm.ts';

const JAR = jarOf({ a: '' });
const SHA1 = createHash('sha1').update(JAR).digest('hex');
const WRONG = '0'.repeat(40);
const check = (files) => () => requireUndamaged([`${folderWith(files)}/a.jar`], []);

test.each([
  ['that matches its checksum, in any case', { 'a.jar': JAR, 'a.jar.sha1': `${SHA1.toUpperCase()}  a.jar` }],
  ['without a checksum', { 'a.jar': JAR }],
  [
    'that mvn install has replaced',
    { 'a.jar': JAR, 'a.jar.sha1': WRONG, '_remote.repositories': 'a.pom>=\r\na.jar>=\r\n' },
  ],
  ['that is absent', {}],
])('a jar %s is not damaged', (_, files) => expect(check(files)).not.toThrow());

test('a download with another checksum is damaged', () => {
  expect(check({ 'a.jar': JAR, 'a.jar.sha1': WRONG, '_remote.repositories': 'a.jar>central=' })).toThrow(
    "does not match its repository's checksum",
  );
});

test('a jar without its end is damaged', () =>
  expect(check({ 'a.jar': JAR.subarray(0, 40) })).toThrow('it is not a whole jar'));

test.each([
  '[WARNING] Checksum validation failed, expected 1 but is 2 from r for',
  '[WARN] Could not validate integrity of download from',
])('a damaged download is removed, and reported at its line without the password, after %s', (warning) => {
  const folder = folderWith({ 'g/b/1/b-1.jar': JAR, 'g/b/1/b-1.jar.sha1': WRONG });
  const log = `${warning} https://me:secret@a.test/m2/g/b/1/b-1.jar: why\n`;
  expect(() => discardDamagedDownloads(log, folder, dependenciesOf('g:a:1', 'g:b:1'))).toThrow(
    's:2: the download of https://a.test/m2/g/b/1/b-1.jar was damaged',
  );
  expect(['jar', 'jar.sha1'].filter((ending) => existsSync(`${folder}/g/b/1/b-1.${ending}`))).toEqual([]);
});

test('a whole download that Maven warned of is kept', () => {
  const folder = folderWith({ 'g/b.jar': JAR });
  discardDamagedDownloads(
    '[WARNING] Checksum validation failed, no checksums for https://a.test/g/b.jar\n',
    folder,
    [],
  );
  expect(existsSync(`${folder}/g/b.jar`)).toBe(true);
});
