import { expect, test } from 'vitest';
import { condenseGuards } from '../../../src/plan/condense.ts';
import { statIfPresent } from '../../../src/system/files.ts';
import { stampOf } from '../../../src/system/guard.ts';
import { folderWith } from '../support/folder.ts';

/** /usr is older than this process, which a folder must be to stand for its files. */
const installed = (subject) => ({ kind: 'stamp', subject, seen: '', isInstalled: true });
const subjectsAfter = (...guards) => condenseGuards(guards).map(({ subject }) => subject);

test("two installed files are replaced by their folder's stamp", () => {
  expect(condenseGuards([installed('/usr/a.h'), installed('/usr/b.h')])).toEqual([
    { kind: 'stamp', subject: '/usr', seen: stampOf(statIfPresent('/usr')) },
  ]);
});

test('an only installed file, and any other file, keep their guards', () => {
  expect(subjectsAfter({ kind: 'stamp', subject: '/usr/a.h', seen: '' }, installed('/usr/b.h'))).toEqual([
    '/usr/a.h',
    '/usr/b.h',
  ]);
});

test('files keep their guards in a folder that is missing, or has changed since we started', () => {
  const paths = ['/nowhere', folderWith()].flatMap((folder) => [`${folder}/a`, `${folder}/b`]);
  expect(subjectsAfter(...paths.map(installed))).toEqual(paths);
});
