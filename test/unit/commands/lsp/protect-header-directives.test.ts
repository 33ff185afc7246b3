import { expect, test } from 'vitest';
import { protectHeader } from '../../../../src/commands/lsp/protect-header.ts';

const insertAt = (line) => ({
  range: { start: { line, character: 0 }, end: { line, character: 0 } },
  newText: 'import a.B;\n',
});

test.each(['//DEPS g:a:1', '//CDS', '//GAV g:a:1', '//Q:CONFIG a=b'])('an import goes below %s', (directive) => {
  const text = `${directive}\n//JAVA 21\nclass A {}\n`;
  expect(protectHeader([insertAt(0)], text, text)).toEqual([insertAt(2)]);
});

test('an import may go above a comment that is no directive', () => {
  const text = '//TODO: later\nclass A {}\n';
  expect(protectHeader([insertAt(0)], text, text)).toEqual([insertAt(0)]);
});
