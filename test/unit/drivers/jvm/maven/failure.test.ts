import { expect, test } from 'vitest';
import {
  failureAtDependency,
  mavenFailure,
  mayPass,
  withoutProgress,
} from '../../../../../src/drivers/jvm/maven/failure.ts';
import { dependenciesOf } from '../../../support/jvm.ts';

const TRANSFER = 'Could not transfer artifact a:b:pom:1 from/to r (https://example.com):';
const adviceOn = (text) => mavenFailure(`[ERROR] ${text}\n`, []).advice;

test('advice about the network is given when a transfer failed', () =>
  expect(adviceOn(`${TRANSFER} Connection refused`)).toMatch(/network/));

test.each([
  ['an absent library', 'Could not find artifact a:b:jar:1 in r', /coordinate/],
  ['a remembered absence', 'Failure to find a:b:jar:1 in r', /coordinate/],
  ['a library that was not found', 'a:b:jar:1 was not found in r', /coordinate/],
  [
    'names that look like other causes',
    'Could not find artifact a:certificates:jar:1.11.401 in authentication (https://example.com/403)',
    /coordinate/,
  ],
  [
    'an absent bill of materials',
    "Could not find artifact a:bom:pom:1 in r 'dependencies.dependency.version' for a:b:jar is missing.",
    /coordinate/,
  ],
  ['a missing version', "'dependencies.dependency.version' for a:b:jar is missing.", /Give it a version/],
  ['a failed folder', 'Could not transfer artifact a:b:pom:1 from/to r (file:///r): no such file', /coordinate/],
  ...[
    'status: 401 Unauthorized',
    'status: 401',
    'status: 403',
    'status: 407',
    'Unauthorized',
    'authentication failed',
    'Not authorized',
  ].map((reason) => [reason, `${TRANSFER} ${reason}`, /credentials/]),
  ...[
    '/m2/a/b.part.lock (Permission denied)',
    'Read-only file system',
    'No space left on device',
    'AccessDeniedException',
  ].map((reason) => [reason, `${TRANSFER} ${reason}`, /local repository/]),
  ['an unwritable local repository', 'Could not create local repository at /m2', /local repository/],
  ['a blocked mirror', `${TRANSFER} Blocked mirror for repositories`, /https/],
  ['a bad checksum', `${TRANSFER} Checksum validation failed`, /damaged file/],
  ['an untrusted server', `${TRANSFER} PKIX path building failed`, /certificate/],
  ['an expired certificate', `${TRANSFER} certificate expired`, /certificate/],
  ['an empty range', 'No versions available for a:b:jar:[9,)', /range/],
  ['conflicting ranges', 'Could not resolve version conflict among a:b', /range/],
  ['malformed settings', 'Non-parseable settings /h/.m2/settings.xml: end tag', /Correct that file/],
  ['absent settings', 'The specified user settings file does not exist: /a', /Correct that file/],
  ['being offline', 'Could not resolve: Cannot access r in offline mode', /offline/],
  ['any other failure', 'Could not create the Java Virtual Machine.', /MAVEN_OPTS/],
])('the advice for %s', (_, text, advice) => {
  expect(adviceOn(text)).toMatch(advice);
  expect(adviceOn(text)).not.toMatch(/network/);
});

test.each([
  ["the JVM's own notes", 'NOTE: Picked up A: failed\nPicked up B\nWARNING: missing\nbad', 'bad'],
  [
    "Maven's headings",
    '[ERROR] The build could not read 1 project\n[ERROR] [FATAL] Non-resolvable parent',
    'Non-resolvable parent',
  ],
  ['lines before the telling one', 'a\n[ERROR] b failed', 'b failed'],
  [
    'our own project',
    '[ERROR] Could not resolve dependencies for project shebang-run:script:jar:0: Could not find a -> [Help 1]',
    'Could not find a',
  ],
  [
    "Maven 3.9's line breaks",
    '[ERROR] Could not resolve for project shebang-run:script:jar:0\n[ERROR] dependency: g:a:jar:1\n[ERROR] \tno such\n[ERROR] -> [Help 1]\nmore',
    'g:a:jar:1 no such',
  ],
  ['a place in our POM', '[ERROR] version is missing. @ line 3, column 7\n @ \nmore', 'version is missing.'],
  ["Maven 4's long coordinates", "[ERROR] groupId='g', artifactId='a', is missing", 'g:a: is missing'],
  [
    'talk of earlier attempts',
    '[ERROR] a was not found during a previous attempt. This failure was cached until updates are forced',
    'a was not found',
  ],
  ['colours', '[\x1b[1;31mERROR\x1b[m] failed', 'failed'],
  ['any text', '\n', 'no message'],
])('the problem is told without %s', (_, output, problem) =>
  expect(mavenFailure(output, []).problem).toBe(`Maven failed: ${problem}`),
);

test('a malformed range is reported at its line, without our POM', () => {
  const printed =
    '[ERROR] org.apache.maven.project.artifact.InvalidDependencyVersionException: Invalid version: [2,1] found for: Dependency: a:b in project: shebang-run:script:jar:0. Reason: Range defies version ordering: [2,1] for project shebang-run:script:jar:0 at /cache/pom.xml -> [Help 1]';
  expect(mavenFailure(printed, dependenciesOf('a:first:1', 'a:b:[2,1]'))).toMatchObject({
    line: 2,
    problem: expect.stringMatching(/^Maven failed: Invalid version: .* ordering: \[2,1]$/),
    advice: 'Check the range of versions.',
  });
});

test.each([
  ['the library that is named first', 'g:c:jar:1 -> g:b:jar:1', 3],
  ['the first library if none is named', 'g:bb:jar:1', 1],
])('a failure is at the line of %s', (_, problem, line) => {
  expect(failureAtDependency(dependenciesOf('g:a:1', 'g:b:1', 'g:c:1'), problem, '').line).toBe(line);
});

test.each([
  ['[WARNING] a\n\tat b\n[ERROR] c\n[INFO] d\n[WARN] e\n', '[ERROR] c\n'],
  ['trace\n[FATAL] a\n', '[FATAL] a\n'],
  ['[INFO] a\nKilled\n', 'Killed\n'],
])('without progress, %j is %j', (output, expected) => expect(withoutProgress(output)).toBe(expected));

test.each([
  ['Connection refused', true],
  ['in offline mode', false],
  ['Could not find a', false],
  ['a was not found', false],
  ['Failure to find a', false],
])('whether %j may pass', (problem, expected) => expect(mayPass({ problem })).toBe(expected));
