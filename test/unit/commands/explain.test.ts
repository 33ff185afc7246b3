import { expect, test } from 'vitest';
import { formatReport, originOf } from '../../../src/commands/explain.ts';

const REPORT = {
  script: '/s',
  language: 'c',
  languageFrom: 'line 1',
  profile: 'built-in',
  mode: 'compiled',
  engine: null,
  decidedOnEachRun: [],
  options: [],
  libraries: [],
  program: '/cache/s',
  command: ['s', 'a b'],
  variables: {},
  stdin: null,
};
const linesWith = (fields) => formatReport({ ...REPORT, ...fields }).map((line) => line.replace(/ {2,}/g, ' | '));

test('a plain report has the script, language, profile, mode and command', () =>
  expect(linesWith({})).toEqual([
    'script | /s',
    'language | c (from line 1)',
    'profile | built-in',
    'mode | compiled once, then run from the cache',
    "command | /cache/s 'a b'",
  ]));

test.each([
  ['a missing profile', { profile: null }, ['profile | none']],
  [
    'an uncacheable plan',
    { decidedOnEachRun: ['x'] },
    ['mode | compiled', 'cache | decided again on each run, because x'],
  ],
  ['a script on stdin', { stdin: '/copy' }, ["command | /cache/s 'a b' < /copy"]],
  [
    'two libraries under one label',
    {
      libraries: [
        { name: 'a', version: '1' },
        { name: 'b', version: '' },
      ],
    },
    ['libraries | a 1', ' | b'],
  ],
  ['a variable', { variables: { A: 'b c' } }, ["variables | A='b c'"]],
  ['the javac engine', { engine: { name: 'javac' } }, ['engine | javac: compiled whole']],
  [
    'the JShell engine',
    { engine: { name: 'JShell', place: 's:2', reason: 'redefines f' } },
    ['engine | JShell: compiled one snippet at a time, because s:2 redefines f'],
  ],
])('the report shows %s', (_, fields, lines) => expect(linesWith(fields)).toEqual(expect.arrayContaining(lines)));

test.each([
  [undefined, 'command line'],
  [1, 'line 1'],
  [2, 'header line 2'],
])('a word on line %s comes from the %s', (line, origin) => expect(originOf({ line })).toBe(origin));
