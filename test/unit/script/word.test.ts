import { expect, test } from 'vitest';
import { wordFailure } from '../../../src/script/word.ts';
import { scriptOf } from '../support/job.ts';

test('the failure of a word names its line, unless the word was typed', () => {
  const messageFor = (word) => wordFailure(scriptOf('', '/s'), word, 'bad', 'Fix it.').message;
  expect([messageFor({ text: 'a', line: 2 }), messageFor({ text: 'a' })]).toEqual(['/s:2: bad', 'bad']);
});
