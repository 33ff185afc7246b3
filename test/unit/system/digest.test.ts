import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { identityOf, identityUnder } from '../../../src/system/digest.ts';
import { statIfPresent } from '../../../src/system/files.ts';
import { stampOf } from '../../../src/system/guard.ts';
import { folderWith } from '../support/folder.ts';
import { executableWith } from '../support/process-context.ts';

const identity = (path) => identityOf(path, statIfPresent(path));
const SHA256_OF_ABC = 'ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad';

test("a file's identity is its digest, and whether it is executable", () => {
  expect(identity(join(folderWith({ a: 'abc' }), 'a'))).toBe(`plain ${SHA256_OF_ABC}`);
  expect(identity(executableWith('abc'))).toBe(`executable ${SHA256_OF_ABC}`);
});

test('a missing file has an empty identity', () => {
  expect(identity('/nowhere')).toBe('');
});

test("a folder's identity has names and sizes, but no contents", () => {
  const [first, ...others] = [{ a: '1' }, { a: '2' }, { a: '11' }, { b: '1' }].map((files) =>
    identity(folderWith(files)),
  );
  expect(others.map((other) => other === first)).toEqual([true, false, false]);
});

test('a file that has changed since its stamp has no digest under that stamp', () => {
  const path = executableWith('a');
  const before = statIfPresent(path);
  writeFileSync(path, 'longer');
  expect([identityOf(path, before), identityUnder(stampOf(before), path)]).toEqual([stampOf(before), undefined]);
});
