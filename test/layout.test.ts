import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { expect, test } from 'vitest';
import { listFilesBelow } from '../src/system/files.ts';
import { ROOT } from './support/programs.ts';

const SOURCE = join(ROOT, 'src');
const ORDER = [
  'system',
  'cache',
  'plan',
  'launch',
  'invocation',
  'script',
  'profile',
  'prepare',
  'drivers',
  'planner',
  'commands',
];

const folderOf = (path) => relative(SOURCE, path).split('/')[0];
const imports = listFilesBelow(SOURCE)
  .filter((file) => file.endsWith('.ts') && dirname(file) !== SOURCE)
  .flatMap((file) =>
    [...readFileSync(file, 'utf8').matchAll(/'(\.\.?\/[^']+\.ts)'/g)].map(([, path]) => [
      file,
      join(dirname(file), path),
    ]),
  );

test('a folder imports nothing from a later one', () => {
  const folders = readdirSync(SOURCE).filter((name) => !name.endsWith('.ts'));
  expect(folders.sort()).toEqual(['languages', 'toolkit', ...ORDER].sort());
  const rankOf = (path) => ORDER.indexOf(folderOf(path));
  expect(imports.filter(([file, imported]) => rankOf(imported) > rankOf(file) || rankOf(imported) < 0)).toEqual([]);
});

test('languages/ holds data only, a folder for each language', () => {
  const languages = join(SOURCE, 'languages');
  expect(listFilesBelow(languages).filter((file) => file.endsWith('.ts'))).toEqual([]);
  for (const name of readdirSync(languages)) expect(readdirSync(join(languages, name))).toContain('profile.toml');
});

test('a driver is reached only through the table', () => {
  const fromOutside = imports.filter(
    ([file, imported]) => folderOf(imported) === 'drivers' && folderOf(file) !== 'drivers',
  );
  const reached = new Set(fromOutside.map(([, imported]) => relative(SOURCE, imported)));
  expect(
    [...reached].filter(
      (path) => !/^drivers\/(table|driver|tooling\/(table|tooling|backend|project|releases))\.ts$/.test(path),
    ),
  ).toEqual([]);
});

test('no files import each other in a circle, even for a type', () => {
  let left = imports;
  // An import of a file that imports nothing more is in no circle.
  for (let before = []; before.length !== left.length; ) {
    before = left;
    left = before.filter(([, imported]) => before.some(([file]) => file === imported));
  }
  expect(left.map((pair) => pair.map((path) => relative(SOURCE, path)))).toEqual([]);
});

test.for(['cargo', 'go', 'cc'])('the %s driver has the same parts as the other two', (driver) => {
  const parts = [`${driver}.ts`, 'script', 'libraries', 'build', 'inputs', 'editor.ts', 'project'];
  expect(readdirSync(join(SOURCE, 'drivers', driver)).sort()).toEqual(parts.sort());
});
