import { readFileSync, realpathSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { expect, test } from 'vitest';
import { linkNeighbours } from '../../../src/prepare/neighbours.ts';
import { folderWith } from '../support/folder.ts';

function mirrorOf(nameFor = undefined) {
  const real = folderWith({ 'app/main.c': 'real', 'app/near.h': 'near', 'up.h': 'up' });
  return { real, mirror: linkNeighbours(folderWith(), `${real}/app`, ['main.c'], nameFor) };
}

test('a mirror reaches the files beside and above the script, and has an empty file for a taken name', () => {
  const { mirror } = mirrorOf();
  const read = (name) => readFileSync(`${mirror.folder}/${name}`, 'utf8');
  expect(['near.h', '../up.h', 'main.c'].map(read)).toEqual(['near', 'up', '']);
});

test('a renamed folder is reached by its real name too, and its paths are turned into real ones', () => {
  const { real, mirror } = mirrorOf((folder) => `${basename(folder)}-mirror`);
  expect(realpathSync(`${dirname(mirror.folder)}/app`)).toBe(mirror.folder);
  expect(mirror.realPathOf(`${mirror.folder}/a: ${dirname(mirror.folder)}/b`)).toBe(`${real}/app/a: ${real}/b`);
});
