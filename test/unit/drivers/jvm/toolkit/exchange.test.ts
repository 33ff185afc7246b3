import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import {
  pairsOf,
  readReport,
  tuningBeside,
  valuesOf,
  writeRequest,
} from '../../../../../src/drivers/jvm/toolkit/exchange.ts';
import { folderWith } from '../../../support/folder.ts';

test('a list repeats its key', () => {
  expect(pairsOf('option', ['a', 'b']).join(' ')).toBe('option,a option,b');
});

test('the values of a key keep their order, and a value is never taken for a key', () => {
  expect(
    valuesOf(
      [
        ['file', 'b'],
        ['place', 'file'],
        ['file', 'a'],
      ],
      'file',
    ),
  ).toEqual(['b', 'a']);
});

test('each field of a request ends with NUL, and the source lies beside the request', () => {
  const folder = folderWith();
  writeRequest(
    folder,
    [
      ['script', 'é'],
      ['option', ''],
    ],
    'code',
  );
  expect(readFileSync(`${folder}/request`, 'utf8')).toBe('script\0é\0option\0\0');
  expect(readFileSync(`${folder}/source`, 'utf8')).toBe('code');
});

test.each([
  ['may be empty', '', []],
  [
    'may have an empty value',
    'warnings\0\0file\0a\0',
    [
      ['warnings', ''],
      ['file', 'a'],
    ],
  ],
  ['may have line breaks in a value', 'errors\0é\nb\0', [['errors', 'é\nb']]],
  ['loses a pair that is cut short', 'file\0a\0file\0b', [['file', 'a']]],
])('a report %s', (_, report, pairs) => {
  expect(readReport(`${folderWith({ report })}/report`)).toEqual(pairs);
});

test.each(['-XX:+UseG1GC', '-Xmx64m', '-XX:MaxHeapSize=64m'])(
  "%s replaces our choice of the compiler's memory",
  (option) => {
    expect(tuningBeside(['-Da=b', option])).toEqual(['-XX:TieredStopAtLevel=1']);
  },
);

test("another option keeps our choice of the compiler's memory", () => {
  expect(tuningBeside(['-Xss4m'])).toEqual(['-XX:TieredStopAtLevel=1', '-XX:+UseSerialGC', '-Xms128m']);
});
