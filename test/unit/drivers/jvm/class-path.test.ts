import { expect, test } from 'vitest';
import { resolveClassPath } from '../../../../src/drivers/jvm/class-path.ts';
import { folderWith } from '../../support/folder.ts';
import { probeWith } from '../../support/job.ts';

test.each([
  ['options win over CLASSPATH', ['/a'], ['/a']],
  ['CLASSPATH applies without an option', undefined, ['/x', '/y']],
  ['an empty list of options still hides CLASSPATH', [], []],
  ['an empty entry is dropped', ['', '/a'], ['/a']],
  ['a relative entry starts from the working directory', ['lib'], [`${process.cwd()}/lib`]],
])('%s', (_, written, expected) => {
  expect(resolveClassPath(written, probeWith({ CLASSPATH: '/x:/y' }))).toEqual(expected);
});

test('a star stands for the jars of its folder, in either case', () => {
  const folder = folderWith({ 'a.jar': '', 'b.JAR': '', 'c.zip': '', 'deep/d.jar': '' });
  expect(resolveClassPath([`${folder}/*`], probeWith())).toEqual([`${folder}/a.jar`, `${folder}/b.JAR`]);
});

test('a star inside a name is no wildcard', () => {
  expect(resolveClassPath(['/lib/a*'], probeWith())).toEqual(['/lib/a*']);
});
