import { expect, test } from 'vitest';
import { encodeForTask } from '../../../../../../src/commands/editor/vscode/extension/task-words.ts';

test.each([
  ['each word follows a colon, so that an empty word is kept', ['a', ''], ':a :'],
  ['white space is written in octal', ['a b\t\n'], ':a\\0040b\\0011\\0012'],
  ['a dollar and a backslash are written in octal', ['${x}\\'], ':\\0044{x}\\0134'],
])('%s', (_, words, text) => expect(encodeForTask(words)).toBe(text));
