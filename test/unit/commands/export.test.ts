import { symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { requireReplaceable } from '../../../src/commands/export.ts';
import { folderWith } from '../support/folder.ts';

const fileWith = (hex) => `${folderWith({ out: Buffer.from(hex, 'hex') })}/out`;

test.each([
  ['an empty file', ''],
  ['an ELF program', '7f454c4602'],
  ['a Mach-O program', 'cffaedfe07'],
  ['a universal program', 'cafebabe00'],
  ['a jar', '504b030414'],
])('an export may replace %s', (_, hex) => expect(() => requireReplaceable(fileWith(hex))).not.toThrow());

test('an export may make a new file', () => expect(() => requireReplaceable(`${folderWith()}/out`)).not.toThrow());
test('an export may not replace a script', () =>
  expect(() => requireReplaceable(fileWith('23212f62'))).toThrow('neither'));
test('an export may not replace a folder', () => expect(() => requireReplaceable(folderWith())).toThrow('neither'));

test('an export may not replace a link, even to a program', () => {
  const program = fileWith('7f454c46');
  symlinkSync(program, `${program}-link`);
  expect(() => requireReplaceable(`${program}-link`)).toThrow('neither');
});
