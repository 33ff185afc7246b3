import { expect, test } from 'vitest';
import { describeConfiguration, describeGrammar } from '../../../../../src/commands/editor/vscode/syntaxes.ts';

test('a language that VS Code knows needs only line 1 and its usual grammar', () =>
  expect(describeGrammar('c', 'ours').patterns).toMatchObject([
    { name: 'comment.line.shebang' },
    { include: 'source.c' },
  ]));

test.each([
  ['a keyword with a star is whole', 'keyword.control', '(let* ((a 1)))', 'let*'],
  ['a keyword inside a name is no keyword', 'keyword.control', '(if-let my-if)', undefined],
  ['a string runs past an escaped quote', 'string.quoted', '(f "a\\"b" c)', '"a\\"b"'],
  ['a comment runs to the end of its line', 'comment.line', 'a ; b', '; b'],
  ['a digit inside a name is no number', 'constant.numeric', 'a1 2.5', '2.5'],
])('in the basic grammar, %s', (_, scope, text, match) => {
  const rule = describeGrammar('lisp', 'ours').patterns.find(({ name }) => name === scope);
  expect(new RegExp(rule.match).exec(text)?.[0]).toBe(match);
});

test('comment marks lose their spaces in the configuration', () =>
  expect(describeConfiguration('forth').comments).toEqual({ lineComment: '\\', blockComment: ['(', ')'] }));
