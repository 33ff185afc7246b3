import { expect, test } from 'vitest';
import { explainFailure } from '../../../../../src/drivers/cargo/libraries/explain-failure.ts';
import { scriptOf } from '../../../support/job.ts';
import { embeddedOf } from '../../../support/native.ts';

const MANIFEST = embeddedOf('[dependencies]\ncfg-if = "1"\nitoa = "1"');
const explain = (output, isLocked = false) => explainFailure(output, isLocked, MANIFEST, scriptOf(''));

test.each([
  [
    'progress is dropped, and the crate gives the line',
    '  Updating index\nerror: no package `itoa` found',
    '5: cargo failed: no package `itoa` found',
  ],
  [
    'causes join in one line',
    'error: failed to parse manifest at `./Cargo.toml`\n\nCaused by:\n  bad',
    '3: cargo failed: failed to parse the manifest: bad',
  ],
  [
    'an excerpt is dropped, but gives the line',
    'error: bad\n --> Cargo.toml:9:1\n  |\n9 | itoa = 1\n  | ^',
    '5: cargo failed: bad',
  ],
  [
    'our package becomes the script',
    'error: required by package `shebang-run-script v0.0.0 (.)`',
    '3: cargo failed: required by tool',
  ],
])('%s', (_, output, message) => expect(explain(output).message).toBe(`/scripts/tool:${message}`));

test.each([
  ['a refused connection', 'error: a\nCaused by:\n  Connection refused', /^Check the network/],
  ['offline mode', "error: you're using offline mode", /^Check the network/],
  ['--offline', 'error: retry without --offline', /^Check the network/],
  ['a feature named timeout', 'error: a\nCaused by:\n  no feature `timeout`', /^Correct/],
  ['a folder named x509', 'error: a\nCaused by:\n  cannot read /s/x509/Cargo.toml', /^Correct/],
  ['a network word outside the causes', 'error: no feature timeout', /^Correct/],
])('the advice for %s', (_, output, advice) => expect(explain(output).advice).toMatch(advice));

test.each([
  [
    'a changed checksum',
    'error: checksum for `itoa v1.0.11 (registry)` changed',
    /^itoa v1\.0\.11 does not match its checksum/,
  ],
  ['a bad download', 'error: failed to verify the checksum of `itoa v1.0.11`', /^itoa v1\.0\.11 does not match/],
  ['an unreadable Cargo.lock', 'error: failed to parse lock file at: .', /no longer fits the script/],
])('%s blames the lock, if there is one', (_, output, message) => {
  expect(explain(output, true).message).toMatch(message);
  expect(explain(output, false).message).toContain('cargo failed');
});
