import { expect, test } from 'vitest';
import { explainFailure } from '../../../../../src/drivers/go/libraries/explain-failure.ts';
import { scriptOf } from '../../../support/job.ts';
import { goModOf, requirementsOf } from '../../../support/native.ts';

const importAt = (name, line) => ({ name, path: 's', line });
const IMPORTS = {
  imports: [importAt('a.org/a', 20), importAt('b.org/b/sub', 21), importAt('b.org/b', 22)],
  indirect: [importAt('deep.org/d/sub', 30)],
};
const WITH_BLOCK = {
  ...IMPORTS,
  mod: { path: 's', line: 2, text: 'module m\nrequire a.org/a v1.0.0\n' },
  module: goModOf({ required: [{ name: 'a.org/a' }] }),
};
const explain = (output, task = 'tidy', changes = {}) =>
  explainFailure(output, task, requirementsOf(changes), scriptOf(''));

test.each([
  ['progress', 'go: downloading a\ngo: finding b\ngo: found c\ngo: bad\n\tthing'],
  ['the chain of importers', 'go: shebang-run-script imports\n\tbad thing'],
  ['our own file', 'shebang-run-script/imports.go:2:8: bad thing'],
  ['the security notice', 'bad thing\n\nSECURITY ERROR\nmore'],
])('the message omits %s', (_, output) =>
  expect(explain(output).message).toBe('/scripts/tool:1: Go failed: bad thing'),
);

test.each([
  ['a line of go.mod', 'go.mod:1: bad', WITH_BLOCK, 3],
  ["a line of another module's go.mod", 'x/go.mod:1: bad', WITH_BLOCK, 2],
  ['a required module', 'a.org/a@v1.0.0: bad', WITH_BLOCK, 4],
  ['a package of a required module', 'a.org/a/sub: bad', WITH_BLOCK, 4],
  ['an import, before one below it', 'b.org/b: bad', IMPORTS, 22],
  ["the module of a local package's import", 'deep.org/d@v1: bad', IMPORTS, 30],
  ['nothing known', 'b.org/bb: bad', IMPORTS, 20],
])('the line for a message about %s', (_, output, changes, line) =>
  expect(explain(output, 'tidy', changes).line).toBe(line),
);

test.each([
  ['disabled by GOPROXY=off', /unset GOPROXY=off/],
  ['dial tcp: refused', /the network/],
  ['a.org/x509/timeout: absent', /^Correct/],
  ['permission denied', /GOMODCACHE/],
  ['read-only file system', /GOMODCACHE/],
  ['a requires go >= 1.99', /newer Go/],
])('the advice for "%s"', (output, advice) => expect(explain(output).advice).toMatch(advice));

test.each([
  ['verifying a.org/a@v1.0.0: checksum mismatch', /^a.org\/a@v1.0.0 does not match its checksum/],
  ['a.org/a v1.0.0: dir has been modified', /^a.org\/a v1.0.0 does not match/],
  ['a.org/a v1.0.0: zip has been modified', /does not match/],
  ...[
    'missing go.sum entry',
    'updates to go.mod needed',
    'no required module',
    'replaced but not required',
    'by -mod=readonly',
    'errors parsing go.mod',
  ].map((text) => [text, /no longer fits/]),
])('"%s" blames the lock only while one is verified', (output, message) => {
  expect(explain(output, 'verify').message).toMatch(message);
  expect(explain(output, 'download').message).toContain('Go failed');
});

test('only a lock that Go cannot parse needs --update', () => {
  expect(
    ['errors parsing', 'no required module'].map((text) => explain(text, 'verify').advice.includes('--update')),
  ).toEqual([true, false]);
});
