import { expect, test } from 'vitest';
import { readDepInfo } from '../../../../../src/drivers/cargo/inputs/dep-info.ts';
import { folderWith } from '../../../support/folder.ts';

const HASH = '0123456789abcdef';

test.each([
  ['has the hash of the output', [`deps/libmy_lib-${HASH}.rlib`], 'hashed'],
  ['is read once for two outputs', [`deps/libmy_lib-${HASH}.rlib`, `deps/libmy_lib-${HASH}.rmeta`], 'hashed'],
  ['of a dylib is any in deps with its name', ['libmy_lib.so'], 'hashed\nplain'],
  ['may be missing', ['deps/libmy_lib-ffffffffffffffff.rlib'], undefined],
])('the list %s', (_, outputs, expected) => {
  const folder = folderWith({
    [`deps/my_lib-${HASH}.d`]: 'hashed',
    'deps/my_lib.d': 'plain',
    'deps/my_lib2.d': 'other',
  });
  expect(
    readDepInfo(
      'my-lib',
      outputs.map((name) => `${folder}/${name}`),
    ),
  ).toBe(expected);
});
