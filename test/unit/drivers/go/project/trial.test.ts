import { expect, test } from 'vitest';
import { compareSettings } from '../../../../../src/drivers/go/project/trial.ts';

test("checksums, version control and the project's own module are no difference", () => {
  const ofProject = '\tpath\tb\n\tdep\ta\tv1\th1:y\n\tdep\tmine\t(devel)\n\tbuild\tvcs=git';
  expect(compareSettings('\tpath\ta\n\tdep\ta\tv1\th1:x', ofProject)).toEqual([]);
});

test('what only one program has is a difference', () => {
  expect(compareSettings('\tdep\ta\tv1', '\tbuild\t-race=true')).toEqual([
    "Its build differs from the script's: it lacks a v1.",
    "Its build differs from the script's: it has -race=true.",
  ]);
});
