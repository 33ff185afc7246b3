import { expect, test } from 'vitest';
import { readAhead } from '../../../../src/drivers/sqlite3/read-ahead.ts';
import { adaptProfile, refuseSafeMode, restoresBail } from '../../../../src/drivers/sqlite3/sqlite3.ts';
import { loadBuiltIn } from '../../../../src/profile/catalog.ts';
import { caught } from '../../../../src/system/failure.ts';
import { jobOf, probeWith } from '../../support/job.ts';

const refuse = (...options) => caught(() => refuseSafeMode(loadBuiltIn('sqlite3'), jobOf('', { options })));

test.each(['-safe', '--safe'])('%s is refused at its line', (option) =>
  expect(refuse('-csv', option).message).toContain(`tool:2: under ${option}`),
);

test("-safe may be another option's value", () => expect(refuse('-separator', '-safe')).toBeUndefined());

test.each([
  ['.bail off', [], true],
  ['.bai NO', [], true],
  ['.bail 0\n.echo off', [], true],
  ['.bail on', [], false],
  ['select 1;', [], false],
  ['.bail off\n.echo on', [], false],
  ['.bail off\n.ec yes', [], false],
  ['.bail off\n.echo 1', [], false],
  ['.bail off', ['-echo'], false],
  ['.bail off', ['--echo'], false],
])('bail is turned on again after %j with %j: %s', (text, options, expected) =>
  expect(restoresBail(readAhead(text, probeWith()), options)).toBe(expected),
);

function adapt(text, options = []) {
  const command = ['sqlite3', '{options}', '-cmd', '.read {prelude}', '-cmd', '.read "{source:c}"'];
  const profile = { ...loadBuiltIn('sqlite3'), command };
  return adaptProfile(profile, readAhead(text, probeWith()), options, { readScript: 'SCRIPT', end: 'END' });
}

test.each([
  ['has no prelude without tables', 'select 1', [], '{options} -cmd SCRIPT -cmd END'],
  [
    'makes tables before the options',
    'select * from args',
    ['-echo'],
    '-cmd .read {prelude} {options} -cmd SCRIPT -cmd END',
  ],
  ['makes tables after -cmd', 'select * from script', ['-cmd'], '{options} -cmd .read {prelude} -cmd SCRIPT -cmd END'],
  ['makes tables after --cmd', 'select * from args', ['--cmd'], '{options} -cmd .read {prelude} -cmd SCRIPT -cmd END'],
  [
    'closes other connections',
    '.connection 1',
    [],
    `{options} -cmd SCRIPT -cmd .connection 0 ${[1, 2, 3, 4].map((n) => `-cmd .connection close ${n} `).join('')}-cmd END`,
  ],
])('the command %s', (_, text, options, expected) => {
  const { command } = adapt(text, options);
  expect([command.slice(1, -4).join(' '), command.at(-1)]).toEqual([expected, '.exit 130']);
});

test.each([
  ['select * from args', ['attach', 'shebang_run.args'], true],
  ['select * from script', ['attach', 'shebang_run.script'], false],
  ['select * from temp.args', ['temp.args'], true],
])('the prelude for: %s', (text, parts, takesArguments) => {
  const { prelude, arguments: passing } = adapt(text);
  expect([...new Set(prelude.text.match(/^attach|\w+\.(args|script)\b/gm))]).toEqual(parts);
  expect(passing.each !== '').toBe(takesArguments);
});
