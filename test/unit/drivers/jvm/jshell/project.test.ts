import { expect, test } from 'vitest';
import { classNameOf } from '../../../../../src/drivers/jvm/jshell/project.ts';
import { scriptOf } from '../../../support/job.ts';

test.each([
  ['starts with a capital, and has no extension', '/report.jsh', 'Report'],
  ['joins words at dashes and underscores', '/word-count__all', 'WordCountAll'],
  ['does not start with a digit', '/2fa', 'ScriptFa'],
  ['keeps later digits', '/base64', 'Base64'],
])("a project's class name %s", (_, path, name) => {
  expect(classNameOf(scriptOf('', path))).toBe(name);
});
