import { expect, test } from 'vitest';
import { buildVariables } from '../../../src/prepare/tool-variables.ts';
import { folderWith } from '../support/folder.ts';
import { probeWith } from '../support/job.ts';

test("a compiler gets the caller's variables and the changes, but not make's jobserver", () => {
  const HOME = folderWith();
  const inputs = probeWith({ HOME, A: '1', B: '1', C: '1', MAKEFLAGS: '-j', MFLAGS: '-j', CARGO_MAKEFLAGS: '-j' });
  const expected = { HOME, A: '1', B: '2', TMPDIR: expect.any(String) };
  expect(buildVariables({ inputs, scratch: '/scratch' }, { B: '2', C: null })).toEqual(expected);
});
