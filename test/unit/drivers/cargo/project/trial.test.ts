import { expect, test } from 'vitest';
import { findLackingOptions } from '../../../../../src/drivers/cargo/project/trial.ts';

const STDERR = '  Running `rustc lib.rs --edition=2018 -g`\n  Running `rustc --edition=2021 main.rs --cfg \'a="b"\'`';

test.each([
  ['quoting is ignored', '2021', ['--cfg', 'a="b"'], []],
  ["another crate's call does not count", '2018', ['-g'], ['--edition=2018', '-g']],
  ['edition 2015 needs no option', '2015', [], []],
])('%s', (_, edition, options, expected) =>
  expect(findLackingOptions(STDERR, { main: 'main.rs', edition, options })).toEqual(expected),
);
