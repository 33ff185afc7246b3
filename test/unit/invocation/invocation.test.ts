import { expect, test } from 'vitest';
import { readInvocation } from '../../../src/invocation/invocation.ts';
import { executableWith, guardedBy, probeOfWords } from '../support/process-context.ts';
import { catalogWith } from '../support/profile.ts';

test('a shebang start has no typed words', () => {
  const script = executableWith('#!/usr/bin/env shebang-run c\n');
  const invocation = readInvocation(probeOfWords(['shebang-run', 'c', script, 'a']), catalogWith());
  expect(invocation).toEqual({ scriptIndex: 2, scriptName: script, evidence: 'line 1', typed: [] });
});

test("typed words include a PATH entry's language, and not the final --", () => {
  const invocation = readInvocation(probeOfWords(['shebang-run c', '-g', '--', 's', 'a']), catalogWith());
  expect(invocation).toEqual({ scriptIndex: 3, scriptName: 's', evidence: undefined, typed: ['c', '-g'] });
});

test('a start by hand is guarded against a shebang start with the same words', () => {
  const probe = probeOfWords(['shebang-run', 'c', 's']);
  readInvocation(probe, catalogWith());
  expect(guardedBy(probe)).toEqual(['fileKind c', 'executed 2', 'laterScript 2']);
});
