import { expect, test } from 'vitest';
import { callersVariables } from '../../../src/launch/read-process-context.ts';

test("the shell's copy of the environment replaces our own variables", () => {
  const SHEBANG_RUN_ENVIRON = Buffer.from('a.b=1=2\0junk\0').toString('base64');
  expect(callersVariables({ SHEBANG_RUN_ENVIRON, PWD: '/' })).toEqual({ 'a.b': '1=2' });
});

test('without that copy, a renamed variable gets its name back', () => {
  const own = { SHEBANG_RUN_ENVIRON: '', SHEBANG_RUN_SAVED_NODE_OPTIONS: '-x', NODE_OPTIONS: '', A: '1' };
  expect(callersVariables(own)).toEqual({ NODE_OPTIONS: '-x', A: '1' });
});
