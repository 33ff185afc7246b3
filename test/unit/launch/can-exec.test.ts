import { expect, test } from 'vitest';
import { canExecInPlace } from '../../../src/launch/can-exec.ts';
import { executableWith } from '../support/process-context.ts';

test.each([
  ['an ELF program', '\x7fELF', true],
  ['a Mach-O program', Buffer.from('cffaedfe', 'hex'), true],
  ['a universal Mach-O program', Buffer.from('cafebabe', 'hex'), true],
  ['a script whose interpreter exists', '#! /bin/sh -e\n', true],
  ['a script whose interpreter is missing', '#!/nowhere/sh\n', false],
  ['a text without a shebang', 'echo', false],
])('whether %s is executed in place', (_, content, expected) => {
  expect(canExecInPlace(executableWith(content), [], {})).toBe(expected);
});

test('arguments and variables count together towards the limit of 120 KiB', () => {
  const [program, half] = [executableWith('\x7fELF'), 'x'.repeat(60 * 1024)];
  expect([{}, { A: half }].map((variables) => canExecInPlace(program, [half], variables))).toEqual([true, false]);
});
