import { expect, test } from 'vitest';
import { isDirectiveLine } from '../../../src/script/directive-line.ts';

test.each([
  ['a name and a value', '//DEPS g:a:1'],
  ['a name of three letters and no value', '//CDS'],
  ['a name of three letters and a value', '//GAV g:a:1'],
  ['a name with an underscore', '//JAVA_OPTIONS -ea'],
  ['a name with the prefix of an integration', '//Q:CONFIG a=b'],
  ['a tab before the value', '//DEPS\tg:a:1'],
  ['a carriage return after the name', '//PREVIEW\r'],
  ['a carriage return after the value', '//JAVA 21\r'],
])('a directive may have %s', (_, line) => expect(isDirectiveLine(line)).toBe(true));

test.each([
  ['an indented line', ' //DEPS g:a:1'],
  ['a blank after the slashes', '// DEPS g:a:1'],
  ['three slashes', '///DEPS g:a:1'],
  ['a name in lower case', '//deps g:a:1'],
  ['a capitalised word', '//Deps g:a:1'],
  ['a colon after the name', '//TODO: later'],
  ['a sentence that starts with one capital', '//A point in the plane.'],
  ['a word of two capitals', '//OK'],
  ['a task tag', '//TODO later'],
  ['a comment with no name', '//'],
])('%s is no directive', (_, line) => expect(isDirectiveLine(line)).toBe(false));
