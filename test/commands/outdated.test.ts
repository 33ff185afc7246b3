import { expect, test } from 'vitest';
import { rewriteVersions } from '../../src/commands/outdated/rewrite.ts';
import { compareSemantic, placeAfter } from '../../src/drivers/tooling/releases.ts';
import { SAVED_AS, sandboxFor } from '../support/sandbox.ts';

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
