import { expect, test } from 'vitest';
import { withChosenAsDefault } from '../../../../../src/drivers/cargo/script/features.ts';
import { embeddedOf } from '../../../support/native.ts';

const MANIFEST = `features = { default = ["a"], a = [], b = ["dep:hidden"] }
dependencies = { hidden.optional = true, shown.optional = true, plain = "1" }
target.unix.build-dependencies.tool.optional = true`;

test.each([
  ['no option keeps the default', [], ['a']],
  ['-F adds to the default', ['-F', 'b'], ['a', 'b']],
  ['a list has commas or blanks', ['--features=b,shown tool'], ['a', 'b', 'shown', 'tool']],
  ['--no-default-features drops the default', ['--no-default-features', '-Fb'], ['b']],
  ['naming default brings it back', ['--no-default-features', '-F', 'default'], ['a']],
  ['--all-features has optional crates, unless dep: hides them', ['--all-features'], ['a', 'b', 'shown', 'tool']],
])('%s', (_, features, expected) => {
  expect(withChosenAsDefault(embeddedOf(MANIFEST, { features }))).toEqual({
    a: [],
    b: ['dep:hidden'],
    default: expected,
  });
});
