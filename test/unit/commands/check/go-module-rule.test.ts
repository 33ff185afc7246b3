import { join } from 'node:path';
import { expect, test } from 'vitest';
import { checkGoModule } from '../../../../src/commands/check/go-module-rule.ts';
import { folderWith } from '../../support/folder.ts';
import { probeWith, scriptOf } from '../../support/job.ts';

test.each([
  ['a .go file beside go.mod breaks', 'm/a.go', '#!x', 'breaks-go-module'],
  ['a .go file in a subfolder breaks', 'm/my_tools/a.go', '#!x', 'breaks-go-module'],
  ['a file without .go does not break', 'm/a', '#!x', undefined],
  ['the comment form does not break', 'm/a.go', '//usr/bin/env x', undefined],
  ['a file outside the module does not break', 'a.go', '#!x', undefined],
  ['a name with a leading underscore does not break', 'm/_a.go', '#!x', undefined],
  ['a hidden folder does not break', 'm/b/.ci/a.go', '#!x', undefined],
  ['testdata does not break', 'm/testdata/a.go', '#!x', undefined],
])('%s a Go module', (_, name, text, code) => {
  const script = scriptOf(text, join(folderWith({ 'm/go.mod': '' }), name));
  expect(checkGoModule(script, { probe: probeWith() })?.code).toBe(code);
});
