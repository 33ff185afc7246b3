import { expect, test } from 'vitest';
import { rewriteVersions } from '../../../../src/commands/outdated/rewrite.ts';

const SAVED_AS = {
  LF: (text) => Buffer.from(text),
  CRLF: (text) => Buffer.from(text.replaceAll('\n', '\r\n')),
  CR: (text) => Buffer.from(text.replaceAll('\n', '\r')),
  'a UTF-8 BOM': (text) => Buffer.from(`\uFEFF${text}`),
  'UTF-16LE': (text) => Buffer.from(`\uFEFF${text.replaceAll('\n', '\r\n')}`, 'utf16le'),
  'UTF-16BE': (text) => Buffer.from(`\uFEFF${text}`, 'utf16le').swap16(),
  'UTF-16BE without a BOM': (text) => Buffer.from(text, 'utf16le').swap16(),
};
const LINE = 'é a:1.9 b:1.9 c:1.9';
const editsAt = (...occurrences) =>
  occurrences.map((occurrence) => ({ line: 2, text: LINE, occurrence, from: '1.9', to: '1.10' }));

test.each([
  ['only the named occurrence changes', [1], 'é a:1.9 b:1.10 c:1.9'],
  ['a longer version does not shift the next edit', [0, 2], 'é a:1.10 b:1.9 c:1.10'],
  ['a repeated edit counts once', [0, 0], 'é a:1.10 b:1.9 c:1.9'],
])('%s', (_, occurrences, line) =>
  expect(`${rewriteVersions('s', Buffer.from(`#! 1.9\n${LINE}\n`), editsAt(...occurrences))}`).toBe(
    `#! 1.9\n${line}\n`,
  ),
);

test.each(Object.entries(SAVED_AS))('a file saved with %s keeps every other byte', (_, save) =>
  expect(rewriteVersions('s', save(`#! 1.9\n${LINE}\n`), editsAt(0, 2, 0))).toEqual(
    save('#! 1.9\né a:1.10 b:1.9 c:1.10\n'),
  ),
);

test.each(Object.entries(SAVED_AS))('a file saved with %s is refused if its line has changed', (_, save) =>
  expect(() => rewriteVersions('s', save('#!\nedited\n'), editsAt(0))).toThrow('s changed'),
);
