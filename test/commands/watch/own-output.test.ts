import { expect, test } from 'vitest';
import { filesNamedIn } from '../../../src/commands/watch/inputs.ts';
import { OwnOutput } from '../../../src/commands/watch/own-output.ts';

/** What each of some runs reveals. A run is the time of its change, or null if nothing changed during it. */
function found(runs, hasRunEnded) {
  const output = new OwnOutput();
  return runs.map((afterMs) => output.note(afterMs === null ? [] : [{ path: 'f', afterMs, hasRunEnded }]).join());
}

test('a file that two short runs change is output', () => expect(found([20, 30], true)).toEqual(['', 'f']));
test('a run that goes on must change it six times', () =>
  expect(found([20, 30, 25, 20, 30, 25], false)).toEqual(['', '', '', '', '', 'f']));
test('a few saves at an even pace are no output', () =>
  expect(found([4000, 4800, 4100, 3500, 9000, 8200], false).join('')).toBe(''));
test('saves at different times are no output', () => expect(found([2000, 9000, 4000], false)).toEqual(['', '', '']));
test('a run without the change starts the count afresh', () =>
  expect(found([20, null, 20], true)).toEqual(['', '', '']));

test('the files that errors name are those that exist', () => {
  const errors = 'In file included from own-output.test.ts:3:\nabsent.h:1:2: error: no';
  expect(filesNamedIn(errors, import.meta.dirname)).toEqual([import.meta.filename]);
});
