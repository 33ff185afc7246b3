import { expect, test } from 'vitest';
import { splitWords } from '../../../src/invocation/split-words.ts';
import { thrownBy } from '../support/process-context.ts';

const split = (text) => splitWords(text, (name) => ({ V: 'a b', EMPTY: '', _x1: 'x' })[name]);

test.each([
  ['no text has no words', '', []],
  ['every kind of white space separates words', ' a\tb\nc\rd\ve\ff  ', ['a', 'b', 'c', 'd', 'e', 'f']],
  ['quotes keep a space in a word', `'a b' "c d"`, ['a b', 'c d']],
  ['quoted and plain parts join', `a'b'"c"d`, ['abcd']],
  ['empty quotes make an empty word', `'' ""`, ['', '']],
  ['one kind of quote is plain inside the other', `"'" '"'`, ["'", '"']],
  ['single quotes escape a backslash and a single quote', String.raw`'\\ \''`, ["\\ '"]],
  ['single quotes keep other escapes and variables', "'\\n ${V}'", ['\\n ${V}']],
  ['a variable is never split', '-${V}-', ['-a b-']],
  ['a variable is expanded in double quotes', '"${V} c"', ['a b c']],
  ["a variable's name may have an underscore and digits", '${_x1}', ['x']],
  ['an empty variable makes an empty word', '${EMPTY}', ['']],
  ['an unset variable makes no word', '${UNSET}', []],
  ['control escapes', String.raw`\f\n\r\t\v`, ['\f\n\r\t\v']],
  ['escapes that stand for themselves', String.raw`\#\"\$\'\\`, ['#"$\'\\']],
  ['\\_ ends a word outside quotes', 'a\\_b', ['a', 'b']],
  ['\\_ is a space inside double quotes', '"a\\_b"', ['a b']],
  ['\\c ends the text', 'a\\cb c', ['a']],
  ['# at the start of a word ends the text', 'a #b c', ['a']],
  ['# is plain inside a word or quotes', 'a#b "#c"', ['a#b', '#c']],
])('%s', (_, text, words) => {
  expect(split(text)).toEqual(words);
});

test.each([
  ['an unclosed single quote', "a 'b", "unclosed ' quote", 2],
  ['an unclosed double quote', 'ab"c', 'unclosed " quote', 2],
  ['a variable without braces', 'a $V', '$ does not start a ${NAME}', 2],
  ['a variable that starts with a digit', '${1} ${V}', '$ does not start a ${NAME}', 0],
  ['an unknown escape', 'a\\q', 'invalid escape \\q', 1],
  ['\\c inside double quotes', '"\\c"', 'invalid escape \\c', 1],
  ['a backslash at the end', 'a\\', 'backslash at the end of the line', 1],
])('%s is an error with its offset', (_, text, message, offset) => {
  expect(thrownBy(() => split(text))).toMatchObject({ message, offset });
});
