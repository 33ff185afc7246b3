import { expect, test } from 'vitest';
import { diagnosticsOf } from '../../../../../../src/drivers/jvm/jshell/editor/problems.ts';
import { answerOf } from '../../../../support/analyzer.ts';

test.each([
  ['ERROR', 'an error', 1, 'bad'],
  ['WARNING', 'a warning', 2, 'bad'],
  [
    'UNUSED',
    'a warning that the script still runs',
    2,
    'bad\nThe script still runs, because no statement uses this declaration.',
  ],
  [
    'LIVE',
    'a warning that the rest is not checked',
    2,
    'bad; unless the script makes it, it fails here. The rest is not checked',
  ],
])('a problem of the kind %s is %s', (problem, _, severity, message) => {
  const answer = answerOf({ problem, at: '0 1 0 2 /s', message: 'bad' });
  const range = { start: { line: 0, character: 1 }, end: { line: 0, character: 2 } };
  expect(diagnosticsOf(answer, { path: '/s', text: 'abc' })).toMatchObject([{ severity, message, range }]);
});
