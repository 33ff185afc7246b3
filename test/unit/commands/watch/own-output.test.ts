import { expect, test } from 'vitest';
import { OwnOutput } from '../../../../src/commands/watch/own-output.ts';

/** What each run reveals. A run is given as the time of its change, or as null if nothing changed during it. */
function found(runs, hasRunEnded) {
  const output = new OwnOutput();
  return runs.map((afterMs) => output.note(afterMs === null ? [] : [{ path: 'f', afterMs, hasRunEnded }]).join());
}

test.each([
  ['a file that two short runs change is output', [20, 30], true, ['', 'f']],
  ['output is reported only once', [20, 30, 20], true, ['', 'f', '']],
  ['a run that goes on must change it six times', [20, 30, 25, 20, 30, 25], false, ['', '', '', '', '', 'f']],
  ['a few saves at an even pace are no output', [4000, 4800, 4100, 3500, 9000, 8200], false, ['', '', '', '', '', '']],
  ['saves at different times are no output', [2000, 9000, 4000], false, ['', '', '']],
  ['a run without the change starts the count afresh', [20, null, 20], true, ['', '', '']],
  ['times within a second and a tenth are the same', [2099, 1000], true, ['', 'f']],
  ['times a second and a tenth apart differ', [2100, 1000], true, ['', '']],
])('%s', (_, runs, hasRunEnded, expected) => expect(found(runs, hasRunEnded)).toEqual(expected));
