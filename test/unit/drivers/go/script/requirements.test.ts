import { expect, test } from 'vitest';
import {
  followLocalImports,
  isInUsersModule,
  readBlocks,
  readRequirements,
  splitOffSources,
} from '../../../../../src/drivers/go/script/requirements.ts';
import { folderWith } from '../../../support/folder.ts';
import { jobOf, scriptOf } from '../../../support/job.ts';
import { goBlock, goModOf } from '../../../support/native.ts';

const THIRD_PARTY = 'package main\nimport ("fmt"; "a.org/b")';
/** Go is never asked to read an empty file. */
const EMPTY_BLOCK = goBlock('go.mod', '');
const jobAmong = (files, text = '', more = {}) => jobOf(text, { path: `${folderWith(files)}/tool`, ...more });
const namesOf = (imports) => imports.map(({ name }) => name);

test.each([
  ['standard imports need no module', {}, 'import "fmt"', {}, { isStandardOnly: true, imports: [], inUsers: false }],
  [
    'another import needs a module',
    {},
    THIRD_PARTY,
    {},
    { isStandardOnly: false, imports: ['a.org/b'], inUsers: false, variables: { GOWORK: 'off', GO111MODULE: 'on' } },
  ],
  ['C is not standard', {}, 'import "C"', {}, { isStandardOnly: false, callsC: true, inUsers: false }],
  ["C may be called in the user's module", { 'go.mod': '' }, 'import "C"', {}, { inUsers: true }],
  [
    "the user's go.mod serves the imports",
    { 'go.mod': '' },
    THIRD_PARTY,
    {},
    { imports: [], isStandardOnly: false, inUsers: true },
  ],
  ["the user's go.work serves the imports", { 'go.work': '' }, THIRD_PARTY, {}, { imports: [], inUsers: true }],
  ['GOPATH serves the imports without modules', {}, THIRD_PARTY, { GO111MODULE: 'off' }, { imports: [] }],
  [
    'a block wins over go.mod and go.work',
    { 'go.mod': '', 'go.work': '' },
    EMPTY_BLOCK + THIRD_PARTY,
    {},
    { imports: ['a.org/b'], mod: { line: 1 }, inUsers: false },
  ],
  ['a block alone needs a module', {}, EMPTY_BLOCK, {}, { isStandardOnly: false, variables: { GOWORK: 'off' } }],
  [
    'a named workspace wins over a block',
    {},
    EMPTY_BLOCK + THIRD_PARTY,
    { GOWORK: '/absent/go.work' },
    { imports: [], mod: undefined },
  ],
  [
    "go.env wins over the caller's GOWORK",
    { 'go.work': '' },
    goBlock('go.env', 'GOWORK=off') + THIRD_PARTY,
    { GOWORK: 'auto' },
    { imports: ['a.org/b'] },
  ],
  ["the caller's GOOS is overridden", {}, '', { GOOS: 'plan9' }, { variables: { GOOS: process.platform } }],
])('%s', async (_, files, text, variables, expected) => {
  const job = jobAmong(files, text, { variables });
  const found = await readRequirements({}, job);
  expect({ ...found, imports: namesOf(found.imports), inUsers: isInUsersModule(found, job) }).toMatchObject(expected);
});

test("a further source's imports count", async () => {
  const job = jobAmong({ 'more.go': THIRD_PARTY }, '', { options: ['more.go'] });
  expect(namesOf((await readRequirements({}, job)).imports)).toEqual(['a.org/b']);
});

test('go.env wins over line 1', () => {
  expect(readBlocks(scriptOf(`#!/usr/bin/env -S A=1 B=1 gorun\n${goBlock('go.env', 'B=2')}`)).env).toEqual({
    A: '1',
    B: '2',
  });
});

test('sources are named once, and are neither options nor the script itself', () => {
  const folder = folderWith({ 'a.go': '', 's.go': '' });
  const { flags, sources } = splitOffSources(
    jobOf('', { path: `${folder}/s.go`, options: ['-x=b.go', 'a.go', './a.go', 's.go'] }),
  );
  expect([flags.map(({ text }) => text), sources]).toEqual([['-x=b.go'], [`${folder}/a.go`]]);
});

test('a missing source is an error at its line', () => {
  expect(() => splitOffSources(jobOf('', { options: ['a.go'] }))).toThrow('tool:2: cannot find a.go');
});

test("the script's own packages become stubs, whose imports are followed", () => {
  const job = jobAmong({
    'a/a.go': '//go:build linux\n\npackage a\nimport ("fmt"; "mine/b")\n//go:build late\n',
    'a/a_test.go': 'import "t.org/t"',
    'a/_old.go': 'import "o.org/o"',
    'b/b.go': 'package b\nimport "x.org/x"',
  });
  const { local, indirect, stubs } = followLocalImports(
    [{ name: 'os' }, { name: 'mine/a' }],
    goModOf({ name: 'mine', modules: ['mine'] }),
    job,
  );
  expect([namesOf(local), namesOf(indirect)]).toEqual([['mine/a'], ['mine/b', 'x.org/x']]);
  expect(stubs).toEqual({
    'a/a.go': '//go:build linux\n\npackage outline\nimport _ "fmt"\nimport _ "mine/b"\n',
    'b/b.go': '\npackage outline\nimport _ "x.org/x"\n',
  });
});

test('of two nested replacements the inner one has the package, and gets no stub', () => {
  const job = jobAmong({ 'outer/in/a.go': 'import "wrong.org/a"', 'inner/a.go': 'import "right.org/a"' });
  const module = goModOf({
    replacedByFolder: [
      ['lib', './outer'],
      ['lib/in', './inner'],
    ],
  });
  const { indirect, stubs } = followLocalImports([{ name: 'lib/in' }], module, job);
  expect([namesOf(indirect), stubs]).toEqual([['right.org/a'], {}]);
});
