import { expect, test } from 'vitest';
import { findCargo } from '../../../../../src/drivers/cargo/build/run-cargo.ts';
import { caught } from '../../../../../src/system/failure.ts';
import { cargoOf, embeddedOf } from '../../../support/native.ts';

test.each([
  ['a manifest', {}, '/scripts/tool:3: a manifest needs cargo, which was not found'],
  ['line 1', { lines: [] }, '/scripts/tool:1: this script needs cargo, which was not found'],
])('without cargo, %s is blamed', (_, changes, message) => {
  expect(caught(() => findCargo(embeddedOf('a = 1', changes), cargoOf().job))).toMatchObject({ status: 127, message });
});
