import { expect, test } from 'vitest';
import {
  mainSourceOf,
  moveReplacements,
  refuseToEmbedAddedFiles,
} from '../../../../../src/drivers/go/project/project.ts';
import { caught } from '../../../../../src/system/failure.ts';
import { folderWith } from '../../../support/folder.ts';
import { jobOf, scriptOf } from '../../../support/job.ts';
import { goBlock, goModOf } from '../../../support/native.ts';

test.each([
  [
    'loses line 1 and both blocks',
    `#!/bin/x\n${goBlock('go.mod', 'a')}${goBlock('go.sum', 'b')}// Doc.\n`,
    '// Doc.\n',
  ],
  ['loses a constraint', '//go:build ignore\n\n', ''],
  ['keeps the language version before ignore', '//go:build go1.21 && ignore\n', '//go:build go1.21\n'],
  ['keeps the language version after ignore', '//go:build ignore && go1.21\n', '//go:build go1.21\n'],
  ['keeps go.env', goBlock('go.env', 'A=1'), goBlock('go.env', 'A=1')],
])("the project's source %s", (_, head, expected) => {
  const body = 'package main\n//go:build é\n';
  expect(mainSourceOf(scriptOf(head + body)).toString()).toBe(expected + body);
});

test("a replacement stays relative only inside the script's folder", () => {
  const module = goModOf({
    replacedByFolder: [
      ['a', '/scripts/a'],
      ['b', '../b'],
    ],
  });
  expect(moveReplacements({ module }, scriptOf(''))).toEqual([
    ['/scripts/a', './a'],
    ['/b', '/b'],
  ]);
});

test.each(['README.md', 'go.mod', 'go.sum', 'main.go'])(
  "the script may embed its own %s, but not the project's",
  (added) => {
    const refuseIn = (folder) =>
      caught(() => refuseToEmbedAddedFiles((name) => name === added, jobOf('', { path: `${folder}/tool` })));
    expect(refuseIn('/absent').message).toContain(`it would embed the project's ${added}`);
    expect(refuseIn(folderWith({ [added]: '' }))).toBeUndefined();
  },
);
