// What must stay in step: the profiles, the package and the manual.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { renderPages } from '../scripts/reference/pages.js';
import * as reference from '../src/commands/command-line/reference.ts';
import { builtInNames, loadBuiltIn } from '../src/profile/catalog.ts';
import { LANGUAGES } from './contract/languages.ts';
import { POINTS } from './contract/suite.ts';
import { follow } from './support/follow.ts';
import { MANIFEST } from './support/install.ts';
import { ROOT } from './support/programs.ts';
import { sandboxFor } from './support/sandbox.ts';

const read = (name) => readFileSync(join(ROOT, name), 'utf8');
const profiles = builtInNames().map(loadBuiltIn);

test('every built-in has its PATH entry, extensions of its own, and a place in the contract suite', () => {
  expect(Object.keys(MANIFEST.bin).sort()).toEqual(
    ['shebang-run', ...builtInNames().map((name) => `shebang-run ${name}`)].sort(),
  );
  const extensions = profiles.flatMap((profile) => profile.extensions);
  expect(extensions).toEqual([...new Set(extensions)]);
  const described = ['jvm', 'kotlin.matrix', 'compiled', 'c++.matrix', 'interpreted']
    .map((file) => read(`test/contract/${file}.test.ts`))
    .join('');
  for (const { name, exceptions } of profiles) {
    expect([name in LANGUAGES, described.includes(`'${name}'`)], name).toEqual([true, true]);
    expect(Object.keys(POINTS)).toEqual(expect.arrayContaining(Object.keys(exceptions)));
  }
});

test('the tables in docs/languages.md say what the profiles say', () => {
  const rows = read('docs/languages.md')
    .split('\n')
    .filter((line) => line.startsWith('| `'))
    .map((line) => line.slice(2, -2).split(' | '));
  const code = (text) => `\`${text}\``;
  const summaries = rows
    .filter((row) => row.length === 5)
    .map(([name, extensions, header, , bytes]) => [name, extensions, header, bytes]);
  expect(summaries.sort()).toEqual(
    profiles
      .map((profile) => [
        code(profile.name),
        profile.extensions.map(code).join(' '),
        code(profile.comment.replace('{}', '...')),
        profile.arguments.isUtf8Only ? 'UTF-8' : 'any',
      ])
      .sort(),
  );
  const exceptions = profiles.flatMap(({ name, exceptions }) =>
    Object.entries(exceptions).map(([point, why]) => [code(name), point, why]),
  );
  expect(rows.filter((row) => row.length === 3).sort()).toEqual(exceptions.sort());
});

test('the man page and docs/commands.md are as `npm run reference` would write them', () => {
  for (const [file, text] of renderPages(reference)) expect(read(file), file).toBe(text);
});

test('no lock file holds a download address', () => {
  for (const file of ['package-lock.json', 'tools/package-lock.json']) expect(read(file)).not.toContain('"resolved"');
});

test.for([
  ['README.md', ['jshell', 'poly']],
  ['docs/add-a-language.md', ['z3', 'nasm']],
])('%s works as it is written', async ([page, programs], context) => {
  await follow(sandboxFor(context, 'native', ...programs), read(page));
});
