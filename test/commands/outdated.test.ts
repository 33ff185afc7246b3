import { expect, test } from 'vitest';
import { rewriteVersions } from '../../src/commands/outdated/rewrite.ts';
import { newerStable, newestStable } from '../../src/drivers/jvm/releases/stable.ts';
import { compareSemantic, placeAfter } from '../../src/drivers/tooling/releases.ts';
import { SAVED_AS, sandboxFor } from '../support/sandbox.ts';

test.for([
  ['1.9', '1.8 1.10 2.0-rc1 2.0-M2 2.0.0-beta 2.0-SNAPSHOT 2.0-nightly', '1.10'],
  ['32.0.0-jre', '33.0.0-android 33.0.0-jre 23.0 r09', '33.0.0-jre'],
  ['12.4.2.jre8', '12.6.0.jre11 12.6.0.jre8 12.7.0.jre8-preview', '12.6.0.jre8'],
  ['9.4.1.v20170120', '12.0.1 9.4.53.v20231009', '9.4.53.v20231009 12.0.1'],
  ['4.1.0.Final', '4.1.1.Final 5.0.0.Alpha2', '4.1.1.Final'],
  ['2.0-rc1', '2.0-rc2 2.0', '2.0'],
  ['3.2', '20040616 3.2.2', '3.2.2'],
  ['20230227', '20240303', '20240303'],
])("Maven's stable releases after %s", ([version, listed, expected]) => {
  expect(newerStable(version, listed.split(' ')).join(' ')).toBe(expected);
});

test('the release that is offered for a missing version', () => {
  expect(newestStable(['23.0', '33.0-android', '33.0-jre', '34.0-rc1', '20040616'])).toBe('33.0-jre');
  expect(newestStable(['0.7.1', '0.7.1-compat'])).toBe('0.7.1');
  expect(newestStable(['1-beta'])).toBeUndefined();
});

test("Go's versions", () => {
  expect(compareSemantic('v1.10.0', 'v1.9.3')).toBeGreaterThan(0);
  expect(compareSemantic('v1.2.0', 'v1.2.0-0.20240101000000-abcdefabcdef')).toBeGreaterThan(0);
});

test('a version is found only after its own name, and only whole', () => {
  expect(placeAfter(/a:b:/g, '1.0', 'c:d:1.0 a:b:1.0.1 a:b:1.0 a:b:1.0:tests').occurrences).toEqual([2, 3]);
  expect(placeAfter(/a:b:/g, '1.0', 'a:b:${v:1.0}')).toBeUndefined();
});

const FORMS = { ...SAVED_AS, CR: (text) => Buffer.from(text.replaceAll('\n', '\r')) };

test.for(Object.keys(FORMS))('a file saved with %s keeps every other byte', (form) => {
  const text = 'é a:1.9 b:1.9 c:1.9';
  const edits = [0, 2, 0].map((occurrence) => ({ line: 2, text, occurrence, from: '1.9', to: '1.10' }));
  const rewritten = rewriteVersions('s', FORMS[form](`#! 1.9\n${text}\n`), edits);
  expect(rewritten).toEqual(FORMS[form]('#! 1.9\né a:1.10 b:1.9 c:1.10\n'));
  expect(() => rewriteVersions('s', FORMS[form]('#!\nedited\n'), edits)).toThrow('s changed');
});

test('a script or an interpreter named outdated still runs', async (context) => {
  const box = sandboxFor(context, 'native');
  box.write('bin/outdated', '#!/bin/sh\necho "interpreter $2"\n');
  box.write('s', '#!/usr/bin/env -S shebang-run outdated\n');
  const env = { PATH: `${box.path('bin')}:${box.env.PATH}` };
  expect(await box.output(['./s', 'a'], { env })).toBe('interpreter a\n');
  expect(await box.output(['shebang-run', 'outdated', 's', 'a'], { env })).toBe('interpreter a\n');
  box.write('outdated', '#!/usr/bin/env -S shebang-run sh\necho "script $*"\n');
  expect(await box.run(['shebang-run', 'outdated', '.'])).toMatchObject({ status: 0, stdout: 'script .\n' });
  expect(await box.output(['shebang-run', '--outdated', '--help'])).toContain('--update');
});
