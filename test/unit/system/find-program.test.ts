import { chmodSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { findProgram, searchPath } from '../../../src/system/find-program.ts';
import { folderWith } from '../support/folder.ts';
import { probeWith } from '../support/job.ts';
import { guardedBy, thrownBy } from '../support/process-context.ts';

function folderWithPrograms(modes) {
  const folder = folderWith(Object.fromEntries(Object.keys(modes).map((name) => [name, ''])));
  for (const [name, mode] of Object.entries(modes)) chmodSync(join(folder, name), mode);
  return { folder, probe: probeWith({ PATH: `${folder}/1:${folder}/2` }) };
}

test.each([
  ['the earlier folder wins', { '1/a': 0o755, '2/a': 0o755 }, '@/1/a'],
  ['the earlier name wins over the earlier folder', { '1/b': 0o755, '2/a': 0o755 }, '@/2/a'],
  ['a file that is not executable is passed over', { '1/a': 0o644, '2/b': 0o755 }, '@/2/b'],
  ['a folder is passed over', { '1/a/x': 0o755 }, undefined],
])('%s', (_, modes, expected) => {
  const { folder, probe } = folderWithPrograms(modes);
  expect(findProgram(['a', 'b'], probe)?.replace(folder, '@')).toBe(expected);
});

test('the places up to the program are guarded, and no later one', () => {
  const { folder, probe } = folderWithPrograms({ '2/a': 0o755 });
  findProgram(['a', 'b'], probe);
  expect(guardedBy(probe, folder)).toEqual(['variable PATH', 'fileKind @/1/a', 'fileKind @/2/a', 'stamp @/2/a']);
});

test('if no file is executable, the first is refused with status 126', () => {
  const { folder, probe } = folderWithPrograms({ '1/a': 0o644, '2/a': 0o644 });
  const expected = { message: `cannot run ${folder}/1/a: permission denied`, status: 126 };
  expect(thrownBy(() => findProgram(['a'], probe))).toMatchObject(expected);
});

test('a path is not searched for, and is refused if it is a folder', () => {
  const { folder, probe } = folderWithPrograms({ '1/x/a': 0o755 });
  expect(findProgram(['x/a'], probe)).toBeUndefined();
  expect(() => findProgram([folder], probe)).toThrow('permission denied');
});

test('an empty entry of PATH is the working directory, and no PATH means /bin and /usr/bin', () => {
  expect([searchPath(probeWith({ PATH: '/a:' })), searchPath(probeWith())]).toEqual([
    ['/a', '.'],
    ['/bin', '/usr/bin'],
  ]);
});
