import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { noteLooseEnds, writeAllOrNone } from '../../../src/commands/export-project.ts';
import { folderWith } from '../support/folder.ts';
import { scriptOf } from '../support/job.ts';

const notesOn = (files, script = scriptOf('', '/work/tool'), profile = undefined) =>
  noteLooseEnds(new Map(Object.entries(files)), script, profile);

test.each([
  ['a path in the folder', '"/work/lib"'],
  ['the folder after a flag', '-I/work'],
])("%s is noted as naming the script's folder", (_, text) =>
  expect(notesOn({ Makefile: text })).toEqual(["Its Makefile still names the script's folder, /work."]),
);

test.each([
  ['a longer name', '/workshop /work.old /work-2'],
  ['the same name in another folder', '/home/work'],
  ['a copied file', { copyOf: '/work/a.h' }],
])("%s is not noted as naming the script's folder", (_, content) => expect(notesOn({ Makefile: content })).toEqual([]));

test('the root folder is never noted', () => expect(notesOn({ a: '"/"' }, scriptOf('', '/tool'))).toEqual([]));

test.each([
  ['.env', 1],
  ['lib/.env.local', 1],
  ['a.env', 0],
  ['.envrc', 0],
])('a copy of %s gets %d notes on secrets', (name, count) => expect(notesOn({ [name]: '' })).toHaveLength(count));

test.each(['NAME', 'SCRIPT', 'DIRECTORY'])('a script that reads SHEBANG_RUN_%s is noted', (name) =>
  expect(notesOn({}, scriptOf(`getenv("SHEBANG_RUN_${name}")`))).toEqual([
    `It reads SHEBANG_RUN_${name}, which only shebang-run sets.`,
  ]),
);

test("a user's profile is noted", () =>
  expect(notesOn({}, scriptOf(''), '/c.toml')).toEqual([expect.stringContaining('/c.toml')]));

describe('writing a project', () => {
  const FAILING = new Map([
    ['src/a', 'text'],
    ['b', { copyOf: '/no/such/file' }],
  ]);

  test('makes its folders', () => {
    const folder = `${folderWith()}/new/project`;
    writeAllOrNone(folder, new Map([['src/a', 'text']]));
    expect(readFileSync(`${folder}/src/a`, 'utf8')).toBe('text');
  });

  test('refuses a folder that is not empty', () =>
    expect(() => writeAllOrNone(folderWith({ a: '' }), new Map())).toThrow('not an empty folder'));

  test.each([
    ['removes the folders that it made after a failure', '/new/project'],
    ['leaves an existing folder empty after a failure', ''],
  ])('%s', (_, below) => {
    const folder = folderWith();
    expect(() => writeAllOrNone(folder + below, FAILING)).toThrow('cannot write');
    expect(readdirSync(folder)).toEqual([]);
  });
});
