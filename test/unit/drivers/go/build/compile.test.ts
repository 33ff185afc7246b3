import { expect, test } from 'vitest';
import { moduleOptions, requireMain, withRealPaths } from '../../../../../src/drivers/go/build/compile.ts';
import { CompileError } from '../../../../../src/system/failure.ts';
import { folderWith } from '../../../support/folder.ts';
import { jobOf } from '../../../support/job.ts';

test('a script that is not package main is an error at its clause', () => {
  const packages = [{ Name: 'main', DepOnly: true }, { Name: 'tool' }];
  expect(() => requireMain(packages, jobOf('// a\npackage tool'))).toThrow(
    'tool:2: a script must be package main, not tool',
  );
});

test('imported packages may have any name', () => {
  expect(() => requireMain([{ Name: 'fmt', DepOnly: true }, { Name: 'main' }], jobOf(''))).not.toThrow();
});

test("Go's messages get absolute paths and the script's name", () => {
  const directory = folderWith({ 'a.go': '' });
  const error = new CompileError(
    '# command-line-arguments\n./a.go:1:2: x\n\ta.go:3: y\nabsent.go:1: z\npackage command-line-arguments',
  );
  expect(withRealPaths(error, { directory }, { job: jobOf('') }).message).toBe(
    `# /scripts/tool\n${directory}/a.go:1:2: x\n\t${directory}/a.go:3: y\nabsent.go:1: z\npackage /scripts/tool`,
  );
});

test('only a module that we made ignores a vendor folder', () => {
  expect([moduleOptions('/m'), moduleOptions(undefined)]).toEqual([['-mod=readonly'], []]);
});
