import { expect, test } from 'vitest';
import { fillCommand } from '../../../src/launch/fill-command.ts';
import { argumentLimitsOf, argumentParts } from '../../../src/prepare/arguments.ts';

const passed = (passing, prelude = '') =>
  fillCommand({ parts: argumentParts(passing, prelude, { name: '%v' }), escapes: new Map([[98, 'B']]) }, ['a', 'b']);

test('as words, each argument gets the prefix', () => {
  expect(passed({ as: 'argv', prefix: '%' }).words).toEqual(['%a', '%b']);
});

test('as variables, the arguments are numbered and counted', () => {
  expect(passed({ as: 'variables', prefix: 'A', count: 'N' }).variables).toEqual({ N: '2', A1: 'a', A2: 'b' });
});

test.each([
  ['at {arguments}', '{name} [{arguments}] {count}', '%v [1=a;2=B;] 2'],
  ['at each {arguments}', '{arguments}|{arguments}', '1=a;2=B;|1=a;2=B;'],
  ['first if the prelude does not say where', 'code', '1=a;2=B;code'],
])('as literals, the arguments stand %s', (_, prelude, document) => {
  expect(`${passed({ as: 'literals', each: '{position}={value};' }, prelude).document}`).toBe(document);
});

test.each([
  ['no limit by default', {}, []],
  ['a limit to UTF-8', { isUtf8Only: true }, ['']],
  ['a limit to some characters, which makes that to UTF-8 needless', { isUtf8Only: true, allowed: '01' }, ['01']],
])('a profile has %s', (_, passing, expected) => {
  expect(argumentLimitsOf({ name: 'a', arguments: passing }).map(({ allowed }) => allowed)).toEqual(expected);
});
