import { expect, test } from 'vitest';
import { goplsVariables, localParts, mask, readByCgo } from '../../../../src/drivers/go/editor.ts';
import { folderWith } from '../../support/folder.ts';
import { jobOf, scriptOf } from '../../support/job.ts';
import { requirementsOf } from '../../support/native.ts';

const OFFLINE = { GOPROXY: 'off', GONOPROXY: 'none' };
const VARIABLES = { GOOS: 'linux', GOARCH: null, CC: 'own', GOTOOLCHAIN: 'off', GOPROXY: 'direct' };

test.each([
  [
    'an untrusted script cannot name a program',
    { variables: VARIABLES },
    true,
    false,
    { GOOS: 'linux', GOTOOLCHAIN: 'off' },
  ],
  [
    'a trusted script can, but stays offline',
    { variables: VARIABLES },
    true,
    true,
    { GOOS: 'linux', GOTOOLCHAIN: 'off', CC: 'own' },
  ],
  ['our own module is in no workspace', {}, false, true, { GOWORK: 'off' }],
  ['cgo finds headers beside the script', { callsC: true }, true, true, { CPATH: '/scripts:/own' }],
])('%s', (_, changes, hasUsersModule, isTrusted, expected) => {
  const job = { ...jobOf('', { variables: { CPATH: '/own' } }), isTrusted };
  expect(goplsVariables(requirementsOf(changes), hasUsersModule, job)).toEqual({ ...expected, ...OFFLINE });
});

test.each([
  [false, '///bin/x\n// go:buildlinux'],
  [true, '//go:build ignore\n// go:buildlinux'],
])('line 1 and a constraint are masked in place (tagged: %s)', (isTagged, expected) => {
  expect(mask('#!/bin/x\n//go:build linux', isTagged)).toBe(expected);
});

test('cgo depends on the preamble and on the set of C names', () => {
  expect(readByCgo(scriptOf('// int a;\nimport "C"\nfunc f() { C.b(); C.a(); C.b(); ABC.d() }'))).toBe(
    '// int a;\n\nC.a\nC.b',
  );
});

test.each([
  ['mine/sub', ['shebang-run-script/more.go', 'sub']],
  ['fmt', ['shebang-run-script/more.go']],
])('with an import of %s, the module links to %j', (name, expected) => {
  const folder = folderWith({ 'more.go': '', 'sub/a.go': '', '.git/a': '' });
  const job = jobOf(`import "${name}"`, { path: `${folder}/tool`, options: ['more.go'] });
  expect(localParts('mine', job).map(([link]) => link)).toEqual(expected);
});
