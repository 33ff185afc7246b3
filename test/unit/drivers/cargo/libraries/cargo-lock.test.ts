import { parse } from 'smol-toml';
import { expect, test } from 'vitest';
import {
  describeCrates,
  readCargoLock,
  writeCargoLock,
} from '../../../../../src/drivers/cargo/libraries/cargo-lock.ts';

const REGISTRY = 'registry+https://github.com/rust-lang/crates.io-index';
const OURS = {
  root: 'a\nmine\n',
  libraries: [
    { name: 'a', version: '1.0.0', checksum: 'ff' },
    { name: 'mine', version: '0.1.0', source: 'path' },
    { name: 'g', version: '0.1.0', source: 'git+file:///g' },
  ],
};

test('a Cargo.lock names the default registry, gives a local crate no source, and has the script', () => {
  expect(parse(writeCargoLock(OURS, 'tool', '0.0.0'))).toEqual({
    version: 3,
    package: [
      { name: 'a', version: '1.0.0', checksum: 'ff', source: REGISTRY },
      { name: 'mine', version: '0.1.0' },
      { name: 'g', version: '0.1.0', source: 'git+file:///g' },
      { name: 'tool', version: '0.0.0', dependencies: ['a', 'mine'] },
    ],
  });
});

test('an escaped git address needs format 4', () => {
  const libraries = [{ name: 'g', version: '1.0.0', source: 'git+file:///g?branch=a%2Fb' }];
  expect(parse(writeCargoLock({ libraries }, 'tool', '0.0.0')).version).toBe(4);
});

test('reading undoes writing', () =>
  expect(readCargoLock(writeCargoLock(OURS, 'shebang-run-script', '0.0.0'))).toEqual(OURS));

test('the order of crates does not matter', () => {
  expect(describeCrates({ libraries: OURS.libraries.toReversed() })).toBe(describeCrates(OURS));
});

test.each(['name', 'version', 'source', 'checksum'])('another %s makes another crate', (key) => {
  const [crate] = OURS.libraries;
  expect(describeCrates({ libraries: [{ ...crate, [key]: 'x' }] })).not.toBe(describeCrates({ libraries: [crate] }));
});
