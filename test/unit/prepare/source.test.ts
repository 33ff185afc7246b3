import { expect, test } from 'vitest';
import { editFirstLine, neededCopy } from '../../../src/prepare/source.ts';
import { scriptOf } from '../support/job.ts';

const REPLACE = { replace: '#line {line} "{script}"' };

test.each([
  ['keep leaves a shebang', 'keep', '#!a\nb', '#!a\nb'],
  ['keep blanks a shebang without a newline', 'keep', '#!a', '\n'],
  ['keep leaves code without a newline', 'keep', 'b', 'b'],
  ['blank leaves an empty line', 'blank', '#!a\nb', '\nb'],
  ['drop removes the line', 'drop', '#!a\nb', 'b'],
  ['drop leaves a line that is no shebang', 'drop', 'a\nb', 'a\nb'],
  ['a replacement is followed by line 2', REPLACE, '#!a\nb', '#line 2 "/s"\nb'],
  ['a replacement without a shebang is followed by line 1', REPLACE, 'b', '#line 1 "/s"\nb'],
])('%s', (_, firstLine, text, expected) => {
  expect(`${editFirstLine(scriptOf(text, '/s'), firstLine)}`).toBe(expected);
});

test.each([
  ['an unchanged script needs no copy', {}, {}, undefined],
  ['a tolerated quirk needs no copy', { quirks: ['crlf'] }, { tolerates: ['crlf'] }, undefined],
  ['any other quirk needs a copy', { quirks: ['bom', 'crlf'] }, { tolerates: ['crlf'] }, 's'],
  [
    'a changed line 1 needs a copy, named as the script was started',
    { name: 'd/link' },
    { firstLine: 'blank' },
    'link',
  ],
  ['a stream needs a copy', { isStream: true }, {}, 's'],
  ['hidden lines for Nix need a copy', { nixLines: { areHidden: true } }, {}, 's'],
  ['copy-name always makes a copy', {}, { copyName: 'a.c' }, 'a.c'],
])('%s', (_, script, rules, name) => {
  const copy = neededCopy({ ...scriptOf('#!a\nb', '/s'), ...script }, { firstLine: 'keep', tolerates: [], ...rules });
  expect(copy?.name).toBe(name);
});
