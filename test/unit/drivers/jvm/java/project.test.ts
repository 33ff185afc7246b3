import { expect, test } from 'vitest';
import { lombokSettings, topLevelTypes } from '../../../../../src/drivers/jvm/java/project.ts';
import { folderWith } from '../../../support/folder.ts';

test('only the outermost types count, and the public ones are told apart', () => {
  const text = '@A({1}) class One { public class Inner { void f() {} } }\n// class No\npublic record Two(int x) {}';
  expect(topLevelTypes({ text })).toEqual({ all: ['One', 'Two'], exported: ['Two'] });
});

test("Lombok's nearest settings come last, and none come from above stopBubbling", () => {
  const folder = folderWith({
    'lombok.config': 'far',
    'a/lombok.config': 'config.stopBubbling = true',
    'a/b/lombok.config': 'near',
  });
  expect(lombokSettings(`${folder}/a/b`)).toBe('config.stopBubbling = true\nnear');
});
