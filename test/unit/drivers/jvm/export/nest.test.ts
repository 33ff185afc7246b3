import { expect, test } from 'vitest';
import { MANIFEST } from '../../../../../src/drivers/jvm/export/jars.ts';
import { nest } from '../../../../../src/drivers/jvm/export/nest.ts';
import { filesOf } from '../../../support/jvm.ts';

const withoutDigests = (paths) => [...paths].map((path) => path.replace(/^[\da-f]{32}/, 'DIGEST'));
const jar = (path, text) => ({ path, content: Buffer.from(text) });

test.each([
  ['a jar gets a name that any locale can spell', [jar('/m/é a+1.jar', '')], ['DIGEST/__a+1.jar'], false],
  [
    'a second copy of a jar gets its own folder',
    [jar('/a/x.jar', ''), jar('/b/x.jar', '')],
    ['DIGEST/x.jar', 'DIGEST+/x.jar'],
    false,
  ],
  [
    'another jar of the same name has another digest',
    [jar('/a/x.jar', '1'), jar('/b/x.jar', '2')],
    ['DIGEST/x.jar', 'DIGEST/x.jar'],
    false,
  ],
  ['a folder becomes a jar', [{ files: filesOf({ a: '' }) }], ['DIGEST/files.jar'], false],
  [
    'a folder with a manifest stays a folder',
    [{ files: filesOf({ [MANIFEST]: '' }) }, jar('x.jar', '')],
    ['DIGEST', 'DIGEST/x.jar'],
    true,
  ],
])('%s', (_, parts, classPath, hasFolders) => {
  const nested = nest(parts);
  expect([withoutDigests(nested.classPath), nested.hasFolders, nested.files.size]).toEqual([
    classPath,
    hasFolders,
    parts.length,
  ]);
});
