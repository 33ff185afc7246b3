import { expect, test } from 'vitest';
import { findMoved, withMoveUndone } from '../../../../../src/drivers/cargo/libraries/kept-versions.ts';

const crate = (id, ...dependencies) => ({ name: id.split(' ')[0], version: id.split(' ')[1], dependencies });
const lockOf = (root, ...libraries) => ({ root, libraries });
const BOTH = [crate('a 1.0.0'), crate('a 2.0.0')];

test("the script's switch between two locked versions is a move", () => {
  expect(findMoved(lockOf('a 1.0.0', ...BOTH), lockOf('a 2.0.0', ...BOTH))).toEqual([
    { dependent: '', from: 'a 1.0.0', to: 'a 2.0.0' },
  ]);
});

test("a crate's switch is a move, also when the later lock omits the version", () => {
  const [earlier, later] = [
    lockOf('b', ...BOTH, crate('b 1.0.0', 'a 1.0.0')),
    lockOf('b', crate('a 2.0.0'), crate('b 1.0.0', 'a')),
  ];
  expect(findMoved(earlier, later)).toEqual([{ dependent: 'b 1.0.0', from: 'a 1.0.0', to: 'a 2.0.0' }]);
});

test.each([
  ['an upgrade to a version that was not locked', lockOf('a', crate('a 1.1.0'))],
  ['a switch to another crate', lockOf('b', crate('b 1.0.0'))],
  ['a second version beside the first', lockOf('a 1.0.0\na 2.0.0', ...BOTH)],
])('%s is no move', (_, later) => expect(findMoved(lockOf('a 1.0.0', ...BOTH, crate('b 1.0.0')), later)).toEqual([]));

test('undoing a move brings back the old version with its dependencies, and nothing else', () => {
  const earlier = lockOf(
    'a 1.0.0',
    crate('a 1.0.0', 'deep'),
    crate('a 2.0.0'),
    crate('deep 1.0.0'),
    crate('unused 1.0.0'),
  );
  const later = lockOf('a\nb', crate('a 2.0.0'), crate('b 1.0.0', 'a'));
  expect(withMoveUndone(earlier, later, { dependent: '', from: 'a 1.0.0', to: 'a 2.0.0' })).toEqual(
    lockOf(
      'a 1.0.0\nb 1.0.0',
      crate('a 2.0.0'),
      crate('b 1.0.0', 'a 2.0.0'),
      crate('a 1.0.0', 'deep 1.0.0'),
      crate('deep 1.0.0'),
    ),
  );
});
