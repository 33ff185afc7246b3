import { join } from 'node:path';
import { expect, test } from 'vitest';
import { fixedVariables } from '../../../src/plan/command.ts';
import { readJob, withScriptIdentity } from '../../../src/planner/make-plan.ts';
import { folderWith } from '../support/folder.ts';
import { scriptOf } from '../support/job.ts';
import { probeOfWords } from '../support/process-context.ts';

test("a run gets the script's name, path and folder, and the variables of line 1 that the command does not set", () => {
  const script = { ...scriptOf('#!/usr/bin/env -S A=1 AB=2 gorun', '/d/s'), name: './s' };
  const { parts } = withScriptIdentity({ parts: fixedVariables({ AB: 'ours' }) }, script);
  expect(parts.map(({ template }) => template)).toEqual([
    'AB=ours',
    'SHEBANG_RUN_NAME=./s',
    'SHEBANG_RUN_SCRIPT=/d/s',
    'SHEBANG_RUN_DIRECTORY=/d',
    'A=1',
  ]);
});

test("a job guards the words up to the script, and none of the script's arguments", () => {
  const probe = probeOfWords(['shebang-run', 'lua', join(folderWith({ s: '' }), 's'), 'secret']);
  readJob(probe);
  expect(probe.guards.filter(({ kind }) => kind === 'word').map(({ subject }) => subject)).toEqual(['0', '1', '2']);
  expect(JSON.stringify(probe.guards)).not.toContain('secret');
});
