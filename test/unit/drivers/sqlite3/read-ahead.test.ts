import { expect, test } from 'vitest';
import { hasCommand, isCommand, readAhead } from '../../../../src/drivers/sqlite3/read-ahead.ts';
import { folderWith } from '../../support/folder.ts';
import { probeWith } from '../../support/job.ts';

/** The text runs in a folder with these files. */
const expand = (text, files = {}) => readAhead(`.cd '${folderWith(files)}'\n${text}`, probeWith());
const sqlOf = ({ statements }) => statements.flatMap(({ tokens }) => tokens?.join(' ') ?? []);

test.each([
  ['.rea', true],
  ['.read', true],
  ['.re', false],
  ['.reads', false],
])('%s means .read: %s', (name, expected) => {
  expect(isCommand([name], '.rea', '.read')).toBe(expected);
});

test('only SQL that may matter is kept', () => {
  expect(sqlOf(expand('a; b ARGS; c script; d writefile; e myargs;'))).toEqual(['b args', 'c script', 'd writefile']);
});

test.each(['.bail', '.cd', '.connection', '.echo', '.once', '.output', '.shell', '.system'])(
  '%s alone makes a text worth splitting',
  (command) => {
    expect(readAhead(`a;\n${command} x`, probeWith()).statements).toEqual([{ command: [command, 'x'] }]);
  },
);

test('a file is read in its place, and only once', () => {
  const expanded = expand('1 args;\n.read a\n.read a\n3 args;', { a: '2 args;\n.read a' });
  expect([sqlOf(expanded), expanded.isComplete]).toEqual([['1 args', '2 args', '3 args'], true]);
});

test('.cd moves on from the current folder', () =>
  expect(sqlOf(expand('.cd sub\n.rea a', { 'sub/a': 'args;' }))).toEqual(['args']));

test.each([
  ['a missing file', '.read absent', false],
  ['a pipe', '.read |a.sql', false],
  ...['.once', '.output', '.shell touch', '.system touch', '.import |tee'].map((command) => [
    `a file after ${command}`,
    `${command} ./a.sql\n.read a.sql`,
    false,
  ]),
  ['a file again after it is written', '.read a.sql\n.once a.sql\n.read a.sql', false],
  ['a file that writefile names', "select writefile('a.sql', 1);\n.read a.sql", false],
  ['a file after writefile with a column', 'select writefile(name, 1);\n.read a.sql', false],
  ['a file after writefile with a joined name', "select writefile('x.' || y, 1);\n.read a.sql", false],
  ['a file after writefile of another', "select writefile('b.sql', 1);\n.read a.sql", true],
  ['a file after others with similar names', '.shell touch data.sql a.sql.old a-sql\n.read a.sql', true],
  ['a file that is only mentioned', '.print a.sql\n.read a.sql', true],
  ['a file that is written later', '.read a.sql\n.once a.sql', true],
])('whether all is known when a script reads %s', (_, text, expected) => {
  expect(expand(text, { 'a.sql': '', '|a.sql': '' }).isComplete).toBe(expected);
});

test.each([
  ['.bail off', true],
  ['.bail on', false],
  ['.echo off', false],
])('%s turns bail off: %s', (text, expected) => {
  expect(hasCommand(expand(text), '.bai', '.bail', /^off/)).toBe(expected);
});
