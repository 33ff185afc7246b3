import { expect, test } from 'vitest';
import { escapeXml, readXml, textsAt, writeXml } from '../../../../src/drivers/jvm/xml.ts';

test.each([
  ['blanks before the declaration', '\n<?xml version="1.0"?><project><a>x</a></project>'],
  ["HTML's entities", '<project><b>&oslash;</b><a>x</a></project>'],
  ['control characters', '<project><b>\x1b</b><a>x</a></project>'],
  ['text after a project', '<project><a>x</a></project >stray'],
  ['text after settings', '<settings><a>x</a></settings>stray'],
])('a document may have %s, as for Maven', (_, text) => expect(textsAt(readXml(text), 'a')).toEqual(['x']));

test('a text that is not XML has no root', () => expect(readXml('<project><a></project>')).toEqual([]));

test.each([
  ['a/b', ['1', '3']],
  ['a/*', ['1', '2', '3']],
  ['b', []],
])('the path %s selects its elements, trimmed', (path, expected) => {
  expect(textsAt(readXml('<r><a><b> 1 </b><c>2</c></a><a><b>3</b></a></r>'), path)).toEqual(expected);
});

test('elements are written indented, and empty ones are left out', () => {
  expect(
    writeXml([
      'a',
      [
        ['b', 'x'],
        ['c', undefined],
        ['d', [['e', '']]],
      ],
    ]),
  ).toBe('<a>\n  <b>x</b>\n</a>\n');
});

test('markup and quotes are escaped', () => expect(escapeXml('<a>&"')).toBe('&#60;a&#62;&#38;&#34;'));

test('text that is written is read back as it was', () => {
  const text = 'a<b>&"c"';
  expect(textsAt(readXml(writeXml(['project', [['url', text]]])), 'url')).toEqual([text]);
});
