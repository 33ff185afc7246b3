import { expect, test } from 'vitest';
import { importEdit } from '../../../../../../src/drivers/jvm/jshell/editor/imports.ts';

test.each(['//DEPS g:a:1', '//CDS', '//GAV g:a:1', '//Q:CONFIG a=b'])('an import goes below %s', (directive) => {
  const { range, newText } = importEdit('a.B', `#!/usr/bin/env shebang-run jshell\n${directive}\nnew B()\n`, 2);
  expect([range.start, newText]).toEqual([{ line: 1, character: directive.length }, '\nimport a.B;']);
});

test('an import goes below a directive that follows a byte order mark', () => {
  expect(importEdit('a.B', '\uFEFF//CDS\nnew B()\n', 1).range.start).toEqual({ line: 0, character: 6 });
});

test('an import goes above a comment that is no directive', () => {
  expect(importEdit('a.B', '//TODO: later\nnew B()\n', 1).newText).toBe('import a.B;\n');
});
