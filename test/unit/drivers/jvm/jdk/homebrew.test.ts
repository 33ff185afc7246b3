import { relative } from 'node:path';
import { expect, test } from 'vitest';
import { homebrewJdkHomes } from '../../../../../src/drivers/jvm/jdk/homebrew.ts';
import { folderWith } from '../../../support/folder.ts';
import { probeWith } from '../../../support/job.ts';

test('the newest formula comes first, in the layout of macOS or of Linux', () => {
  const homes = ['opt/openjdk/libexec/openjdk.jdk/Contents/Home', 'opt/openjdk@21/libexec', 'opt/openjdk@8/libexec'];
  const folder = folderWith({
    ...Object.fromEntries(homes.map((home) => [`${home}/release`, ''])),
    'opt/openjdk@17/other': '',
    'opt/maven/libexec/release': '',
  });
  expect(homebrewJdkHomes(probeWith({ HOMEBREW_PREFIX: folder })).map((home) => relative(folder, home))).toEqual(homes);
});
