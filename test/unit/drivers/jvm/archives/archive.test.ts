import { utimesSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { keyOf } from '../../../../../src/drivers/jvm/archives/archive.ts';
import { folderWith } from '../../../support/folder.ts';

test('the key of an archive changes with the size and the mtime of a jar, as the JVM demands', () => {
  const jar = `${folderWith()}/a.jar`;
  const keyWith = (content, seconds) => {
    writeFileSync(jar, content);
    utimesSync(jar, seconds, seconds);
    return keyOf('test', { home: '/jdk' }, [jar]);
  };
  const key = keyWith('a', 1);
  expect([keyWith('b', 1), keyWith('ab', 1), keyWith('a', 2)].map((other) => other === key)).toEqual([
    true,
    false,
    false,
  ]);
});
