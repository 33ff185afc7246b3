import { describe, expect, test } from 'vitest';
import { describeDeclaredInputs, describeProcessor } from '../../../../src/prepare/inputs/declared.ts';
import { folderWith } from '../../support/folder.ts';
import { probeWith } from '../../support/job.ts';
import { guardedBy } from '../../support/process-context.ts';

const BUILD = { watchFiles: [], watchAbove: [], watchVariables: [] };
const FOLDERS = { script: '/nowhere/[s]', working: '/nowhere/w' };

function guardsFor(build, variables = {}) {
  const probe = probeWith(variables);
  describeDeclaredInputs({ ...BUILD, ...build }, FOLDERS, probe);
  return guardedBy(probe, '/nowhere');
}

test.each([
  ["a relative path, in the compiler's folder", 'a', ['stamp @/w/a']],
  ["a pattern, below the script's folder as it is spelled", '{directory}/src/*.hs', ['listing @/[s]/src//*.hs']],
  ["a path below a variable's value", '${V}/a', ['variable V', 'stamp @/*/a']],
  ['only the variable, if that is unset', '${UNSET}/a', ['variable UNSET']],
  ['only the variable, if that is empty and stands alone', '${EMPTY}', ['variable EMPTY']],
])('watch-files guards %s', (_, pattern, guards) => {
  expect(guardsFor({ watchFiles: [pattern] }, { V: '/nowhere/*', EMPTY: '' })).toEqual(guards);
});

test("watch-above guards the name in the script's and the compiler's folders, and above", () => {
  expect(guardsFor({ watchAbove: ['x'] })).toEqual(['stamp @/[s]/x', 'stamp @/x', 'stamp /x', 'stamp @/w/x']);
});

describe('the key', () => {
  const build = { ...BUILD, watchFiles: ['${HOME}/rc'], watchVariables: ['A*'] };
  const declared = (variables) => describeDeclaredInputs(build, FOLDERS, probeWith({ HOME: '/nowhere', ...variables }));

  test('ignores the path of a missing file, and other variables', () => {
    expect(declared({ HOME: '/nowhere/else', B: '1' }).key).toBe(declared({}).key);
  });

  test('changes with a file that appears', () => {
    expect(declared({ HOME: folderWith({ rc: '' }) }).key).not.toBe(declared({}).key);
  });

  test('changes with a watched variable, whose value is returned', () => {
    expect(declared({ A: '-g' }).key).not.toBe(declared({}).key);
    expect(declared({ A: '-g', B: '1' }).values).toEqual(['-g']);
  });
});

test('the processor counts only for an option such as -march=native', () => {
  expect([describeProcessor(['-g', '-march=native']), describeProcessor(['native', '-a=natives'])]).toEqual([
    expect.any(String),
    undefined,
  ]);
});
