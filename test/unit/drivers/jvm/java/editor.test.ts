import { describe, expect, test } from 'vitest';
import { readJavaDeclarations, sourceLevelOf } from '../../../../../src/drivers/jvm/java/editor.ts';
import { scriptOf } from '../../../support/job.ts';

describe("what an edit must leave alone to keep the editor's trust", () => {
  const declarationsOf = (text) => readJavaDeclarations(scriptOf(text));

  test('is each directive, also one with a short name', () => {
    expect(declarationsOf('//DEPS g:a:1\n//CDS\n//GAV g:b:2\nclass A {}')).toEqual([
      ['DEPS', 'g:a:1'],
      ['CDS', ''],
      ['GAV', 'g:b:2'],
    ]);
  });

  test('is not the line that a directive stands on', () => {
    expect(declarationsOf('\n\n//DEPS g:a:1')).toEqual(declarationsOf('//DEPS g:a:1'));
  });

  test.each([
    ['an indented line', '  //DEPS g:a:1'],
    ['a line in a block comment', '/*\n//DEPS g:a:1\n*/'],
  ])('changes when %s becomes a directive', (_, before) => {
    expect(declarationsOf(before)).not.toEqual(declarationsOf('//DEPS g:a:1'));
  });
});

test.each([
  [['--release', '17'], '17'],
  [['--source=21'], '21'],
  [['-source', '1.8'], '1.8'],
  [['--release=8'], '1.8'],
  [['-g'], undefined],
])("Eclipse's source level for %j is %s", (options, level) => expect(sourceLevelOf(options)).toBe(level));
