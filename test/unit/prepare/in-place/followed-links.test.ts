import { readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { trackLinks } from '../../../../src/prepare/in-place/followed-links.ts';
import { folderWith } from '../../support/folder.ts';
import { probeWith } from '../../support/job.ts';
import { guardedBy } from '../../support/process-context.ts';

/** Stands in for a compiler that follows the links to the `read` files. */
function guardsAfter(read, content, words = []) {
  const real = folderWith({ 'A.hs': '', 'Data/B.hs': '', 'lib/x': '' });
  const folder = folderWith();
  for (const name of readdirSync(real)) symlinkSync(join(real, name), join(folder, name));
  const context = { inputs: probeWith(), directory: `${folder}/entries/e`, startedAt: 0 };
  const source = { content: Buffer.from(content), extensions: ['.hs'], words };
  const finish = trackLinks({ folder, levels: [[real, folder]] }, source, context);
  for (const name of read) readFileSync(join(folder, name));
  finish();
  return guardedBy(context.inputs, real);
}

test('a file that was read through a link is guarded', () => {
  expect(guardsAfter(['Data/B.hs'], '')).toContain('stamp @/Data/B.hs');
});

test("new sources are watched for in a folder that a module's name leads to", () => {
  expect(guardsAfter([], 'import Data.Char')).toContain('listing @/Data//*.hs/Data/Data.Char');
});

test.each(['-ilib', '-Ilib', '--path=lib', 'lib'])(
  'new sources are watched for in the folder of the option %s',
  (word) => {
    expect(guardsAfter([], '', [word])).toContain('listing @/lib//*.hs');
  },
);
