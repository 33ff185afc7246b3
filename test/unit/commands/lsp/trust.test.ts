import { mkdirSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { digestOfScript, SCRIPT_DIGEST_FILE } from '../../../../src/cache/entries.ts';
import { Trust } from '../../../../src/commands/lsp/trust.ts';
import { callerWith } from '../../support/caller.ts';
import { folderWith } from '../../support/folder.ts';
import { scriptOf } from '../../support/job.ts';

const HEAD = '#!/usr/bin/env shebang-run c\n// shebang-run: -g\n';
const lastLine = ({ bytes }) => `${bytes}`.split('\n').at(-1);

test('nothing is trusted at first', () => expect(new Trust(undefined, {}).covers(scriptOf(HEAD))).toBe(false));

test.each([
  ['an edit of the code keeps the trust', `${HEAD}new`, undefined, true],
  ['an edit of line 1 loses the trust', `${HEAD.replace('env', 'env -S CC=x')}old`, undefined, false],
  ['an edit of the header loses the trust', `${HEAD.replace('-g', '-B.')}old`, undefined, false],
  ['an edit of the declarations loses the trust', `${HEAD}new`, lastLine, false],
  ['an edit beside the declarations keeps the trust', `${HEAD}new\nold`, lastLine, true],
  ['declarations that cannot be read are not trusted', `${HEAD}old`, () => readUnreadable(), false],
])('after a save, %s', (_, text, readDeclarations, expected) => {
  const trust = new Trust(undefined, {});
  trust.noteSave(scriptOf(`${HEAD}old`));
  expect(trust.covers(scriptOf(text), readDeclarations)).toBe(expected);
});

function readUnreadable() {
  throw new Error('unreadable');
}

test('a file is trusted once the cache has a build of its text, which is news only once', () => {
  const [path, caller] = [`${folderWith({ s: HEAD })}/s`, callerWith()];
  const trust = new Trust(path, caller);
  expect(trust.noteRun()).toBe(false);
  const entry = `${caller.variables.SHEBANG_RUN_CACHE}/entries/a`;
  mkdirSync(entry, { recursive: true });
  writeFileSync(`${entry}/${SCRIPT_DIGEST_FILE}`, digestOfScript(scriptOf(HEAD, path)));
  expect([trust.noteRun(), trust.noteRun(), trust.covers(scriptOf(HEAD))]).toEqual([true, false, true]);
});
