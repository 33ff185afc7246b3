import { expect, test } from 'vitest';
import { compareJar } from '../../../../../src/drivers/jvm/export/compare-jar.ts';
import { MANIFEST } from '../../../../../src/drivers/jvm/export/jars.ts';
import { folderWith } from '../../../support/folder.ts';
import { jarOf } from '../../../support/jvm.ts';

function compare({ main = 'p.A', classPath = 'a.jar b%20c.jar', resource = 'text' }) {
  const jar = jarOf({ [MANIFEST]: `Main-Class: ${main}\nClass-Path: ${classPath}\n`, 'p/A.class': '', r: resource });
  const folder = folderWith({ 'out.jar': jar, 'a.jar': 'a', 'b c.jar': 'b' });
  const files = new Map([
    ['pom.xml', ''],
    ['src/main/resources/r', 'text'],
  ]);
  return compareJar(`${folder}/out.jar`, [`${folder}/a.jar`, `${folder}/b c.jar`], files);
}

test('a jar like the run has no notes', () => expect(compare({})).toEqual([]));

test.each([
  ['lacks the main class p.B', { main: 'p.B' }],
  ['lacks the resource r', { resource: 'filtered' }],
  ['class path lacks b c.jar', { classPath: 'a.jar' }],
  ['class path has another order', { classPath: 'b%20c.jar a.jar' }],
])('a note says: %s', (note, built) => expect(compare(built)).toEqual([expect.stringContaining(note)]));
