import { expect, test } from 'vitest';
import { isFalseAlarm } from '../../../../../src/drivers/go/libraries/ask-go.ts';

test.each([
  ["a local module's missing ziphash", 'lib v0.0.0: missing ziphash\n', true],
  ["another module's missing ziphash", 'library v0.0.0: missing ziphash', false],
  ["a local module's other error", 'lib v0.0.0: modified', false],
  ['a real error beside it', 'lib v0.0.0: missing ziphash\na.org/b: modified', false],
  ['no message', '', false],
])('%s', (_, stderr, expected) => expect(isFalseAlarm(stderr, [['lib', './lib']])).toBe(expected));
