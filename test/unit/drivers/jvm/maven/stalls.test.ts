import { expect, test } from 'vitest';
import { findPendingDownload } from '../../../../../src/drivers/jvm/maven/stalls.ts';

test('the pending download is not one that another repository has given, and its password is not shown', () => {
  const log = `[INFO] Downloading from a: https://me:secret@a.test/x/1/x-1.jar
[INFO] Downloading from a: https://a.test/y/1/y-1.jar
[INFO] Downloading from b: https://b.test/m2/y/1/y-1.jar
[INFO] Downloaded from b: https://b.test/m2/y/1/y-1.jar (2 kB at 9 kB/s)`;
  expect(findPendingDownload(log)).toBe('https://a.test/x/1/x-1.jar');
});

test('of several pending downloads, the last that was begun is named', () => {
  const log = ['a/x', 'a/y', 'b/x'].map((path) => `Downloading from r: https://r.test/${path}\n`).join('');
  expect(findPendingDownload(log)).toBe('https://r.test/b/x');
});

test('nothing is pending before a download', () =>
  expect(findPendingDownload('[INFO] Scanning for projects...')).toBeUndefined());
