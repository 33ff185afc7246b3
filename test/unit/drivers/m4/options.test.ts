import { expect, test } from 'vitest';
import { readM4Options } from '../../../../src/drivers/m4/options.ts';

const NONE = { files: [], folders: [], names: [], isPrefixed: false, isTraditional: false, reloadsState: false };

test.each([
  ['a.m4 - b', { files: ['a.m4', '-', 'b'] }],
  ['-Ia -I b --include=c --inc d', { folders: ['a', 'b', 'c', 'd'] }],
  ['-Da=1 -D b --define=c=d=e --def f', { names: ['a', 'b', 'c', 'f'] }],
  ['-Ua --undefine b', { names: ['a', 'b'] }],
  ['-P a', { isPrefixed: true, files: ['a'] }],
  ['--prefix-builtins a', { isPrefixed: true, files: ['a'] }],
  ['-EPD a', { isPrefixed: true, names: ['a'] }],
  ['-DP', { names: ['P'] }],
  ['-G', { isTraditional: true }],
  ['-G -g', {}],
  ['--gnu --traditional a', { isTraditional: true, files: ['a'] }],
  ['-G --gnu', {}],
  ['-R state', { reloadsState: true }],
  ['--reload-state state', { reloadsState: true }],
  ['-d a', { files: ['a'] }],
  ['-dP', {}],
  ['--debug --quiet a', { files: ['a'] }],
  ...[
    '-B',
    '-F',
    '-H',
    '-L',
    '-N',
    '-S',
    '-T',
    '-W',
    '-l',
    '-o',
    '-t',
    '--freeze-state',
    '--nesting-limit',
    '--arglength',
    '--trace',
  ].map((option) => [`${option} value`, {}]),
])('m4 %s', (words, expected) => expect(readM4Options(words.split(' '))).toEqual({ ...NONE, ...expected }));
