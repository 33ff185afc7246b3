import { expect, test } from 'vitest';
import { ignoredOnFirstLine, shebangOf, withBlankShebang, withoutShebang } from '../../../src/script/first-line.ts';
import { formatWarnings } from '../../../src/script/warning.ts';
import { scriptOf } from '../support/job.ts';

test.each([
  ['a shebang', '#!/bin/é \ncode\n', '#!/bin/é', 'code\n', '\ncode\n'],
  ['a shebang without a newline', '#!/bin/sh', '#!/bin/sh', '', '\n'],
  ['a Rust attribute', '#![a]\ncode', '', '#![a]\ncode', '#![a]\ncode'],
  ['a comment', '# #!\ncode', '', '# #!\ncode', '# #!\ncode'],
])('a first line that is %s: the shebang, the rest, and the blanked script', (_, text, ...expected) => {
  const script = scriptOf(text);
  expect([shebangOf(script), `${withoutShebang(script)}`, `${withBlankShebang(script)}`]).toEqual(expected);
});

test("each ignored part of another tool's line gets a warning", () => {
  expect(formatWarnings(ignoredOnFirstLine(scriptOf('#!/usr/bin/env -S -i tcc -run -b\n-x', '/s')))).toBe(
    "/s:1: warning: tcc's option -b is not supported, and is ignored\n" +
      '/s:1: warning: -i on this line is not supported, and is ignored\n',
  );
});

test('our own line gets no warning', () => {
  expect(ignoredOnFirstLine(scriptOf('#!/usr/bin/env -S -i shebang-run c'))).toEqual([]);
});
