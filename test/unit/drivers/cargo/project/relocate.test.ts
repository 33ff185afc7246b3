import { expect, test } from 'vitest';
import { relocateManifest, relocateOptions, takeLto } from '../../../../../src/drivers/cargo/project/relocate.ts';
import { folderWith } from '../../../support/folder.ts';
import { jobOf } from '../../../support/job.ts';

const move = (path) => `moved/${path.split('/').at(-1)}`;

test('only absolute paths and build scripts move', () => {
  const manifest = { package: { build: '/s/b.rs', readme: '/s/r' }, dependencies: { a: { path: '/s/a' }, path: '1' } };
  expect(relocateManifest(manifest, move)).toEqual({
    package: { build: 'moved/b.rs', readme: '/s/r' },
    dependencies: { a: { path: 'moved/a' }, path: '1' },
  });
});

test.each([
  ['-Llib', '-Lmoved/lib'],
  ['-Lnative=lib', '-Lnative=moved/lib'],
  ['-L lib', '-L moved/lib'],
  ['-L native=lib', '-L native=moved/lib'],
  ['--extern a=lib', '--extern a=moved/lib'],
  ['@lib', '@moved/lib'],
  ['-L absent', '-L absent'],
  ['--cfg lib', '--cfg lib'],
])('%s becomes %s', (words, expected) => {
  const job = jobOf('', { path: `${folderWith({ lib: '' })}/tool` });
  expect(relocateOptions(words.split(' '), job, move).join(' ')).toBe(expected);
});

test.each([
  ...['-Clto', '-C lto', '-Clto=y', '-Clto=yes', '-Clto=on', '-Clto=true', '-Clto=fat'].map((words) => [
    words,
    'fat',
    [],
  ]),
  ['-Clto -O -C lto=thin', 'thin', ['-O']],
  ['-C lto=off', undefined, ['-C', 'lto=off']],
])('%s asks for the LTO %s', (words, lto, others) => expect(takeLto(words.split(' '))).toEqual({ lto, others }));
