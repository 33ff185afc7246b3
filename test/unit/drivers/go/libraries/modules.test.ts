import { expect, test } from 'vitest';
import { describeRequests } from '../../../../../src/drivers/go/libraries/modules.ts';
import { goModOf, requirementsOf } from '../../../support/native.ts';

test('the requests are sorted imports from other modules, then the lines of the block without noise', () => {
  const requirements = requirementsOf({
    imports: ['b.org/b', 'a.org/a', 'b.org/b', 'mine.org/m/sub'].map((name) => ({ name })),
    module: goModOf({ name: 'mine.org/m' }),
    mod: { text: 'require (\n\ta.org/a   v1.0.0 // note\n)\n\nrequire (\n)\n' },
  });
  expect(describeRequests(requirements)).toEqual(['import a.org/a', 'import b.org/b', 'require (', 'a.org/a v1.0.0']);
});

test('a script with standard imports requests nothing', () => expect(describeRequests(requirementsOf())).toEqual([]));
