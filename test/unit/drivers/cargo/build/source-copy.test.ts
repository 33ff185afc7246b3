import { expect, test } from 'vitest';
import { watchOtherSpellings } from '../../../../../src/drivers/cargo/build/source-copy.ts';
import { folderWith } from '../../../support/folder.ts';
import { probeWith } from '../../../support/job.ts';
import { stampedBelow } from '../../../support/native.ts';

test('each module guards the absence of its other spelling', () => {
  const [folder, probe] = [folderWith({ 'a/mod.rs': '', 'b/inner.rs': '' }), probeWith()];
  watchOtherSpellings(
    ['a/mod.rs', 'b.rs', 'c.rs', 'data.txt'].map((name) => `${folder}/${name}`),
    probe,
  );
  expect([stampedBelow(probe, folder, 'fileKind'), stampedBelow(probe, folder)]).toEqual([['a.rs', 'b/mod.rs'], ['c']]);
});
