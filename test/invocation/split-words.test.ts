import { spawnSync } from 'node:child_process';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { SplitError, splitWords } from '../../src/invocation/split-words.ts';
import { runs } from '../support/matrix.ts';
import { skip } from '../support/programs.ts';

const env = { V: "a 'b", E: '' };
const PIECES = [
  ...[
    'a',
    'é',
    '-x',
    '=',
    '*',
    ';',
    '{',
    '}',
    ' ',
    ' ',
    ' ',
    '\t',
    '\r',
    '\n',
    '#',
    '"',
    "'",
    '""',
    '"a b"',
    "'a\\ b'",
    '\\',
    '$',
  ],
  ...[
    '\\_',
    '\\c',
    '\\n',
    '\\t',
    '\\f',
    '\\v',
    '\\r',
    '\\#',
    '\\$',
    '\\"',
    "\\'",
    '\\\\',
    '${V}',
    '${E}',
    '${UNSET}',
    '${1}',
    '$V',
  ],
];

function byEnv(text) {
  const { status, stdout } = spawnSync('/usr/bin/env', ['-S', `/usr/bin/printf '%s\\\\0' first ${text}`], {
    env,
    encoding: 'utf8',
  });
  return status === 125 ? 'error' : stdout.split('\0').slice(1, -1);
}

function byUs(text) {
  try {
    return splitWords(text, (name) => env[name]);
  } catch (error) {
    if (error instanceof SplitError) return 'error';
    throw error;
  }
}

test('agrees with GNU env -S', (context) => {
  if (!spawnSync('/usr/bin/env', ['--version'], { encoding: 'utf8' }).stdout.includes('GNU'))
    skip(context, 'env is not GNU env');
  const text = fc.array(fc.constantFrom(...PIECES), { maxLength: 9 }).map((pieces) => pieces.join(''));
  fc.assert(
    fc.property(text, (line) => {
      expect(byUs(line)).toEqual(byEnv(line));
    }),
    { numRuns: runs(1500) },
  );
});
