import { symlinkSync } from 'node:fs';
import { relative } from 'node:path';
import { expect, test } from 'vitest';
import { watchAll, withAbsoluteFiles } from '../../../../../src/drivers/jvm/kotlin/inputs.ts';
import { folderWith } from '../../../support/folder.ts';
import { jobOf, probeWith } from '../../../support/job.ts';

test.each([
  ['a jar after an equals sign', '-Xplugin=p.jar,lib/q', ['-Xplugin=DIR/p.jar,DIR/lib/q'], ['DIR/p.jar', 'DIR/lib/q']],
  ['a folder, which is no input', './lib', ['DIR/lib'], []],
  ['a bare word that is also a folder', 'lib', ['lib'], []],
  ['an absent file', '-Xplugin=absent.jar', ['-Xplugin=absent.jar'], []],
  ['a file of options', '@args', ['-a', 'DIR/p.jar'], ['DIR/p.jar']],
  ['an absent file of options', '@absent', ['@absent'], []],
])("the compiler's option with %s", (_, word, options, files) => {
  const folder = folderWith({ 'p.jar': '', 'lib/q': '', args: '-a\n"p.jar"' });
  const placed = (words) => words.map((each) => each.replaceAll('DIR', folder));
  expect(withAbsoluteFiles([word], jobOf('', { path: `${folder}/s` }))).toEqual({
    options: placed(options),
    files: placed(files),
  });
});

test('the classes of a folder are guarded, but not its other files or a folder that is no package', () => {
  const folder = folderWith({ 'A.class': '', 'a.txt': '', 'p/B.class': '', '.git/C.class': '' });
  symlinkSync('..', `${folder}/p/loop`);
  const probe = probeWith();
  watchAll(folder, probe);
  expect(probe.guards.filter(({ kind }) => kind === 'stamp').map(({ subject }) => relative(folder, subject))).toEqual([
    'A.class',
    'p/B.class',
  ]);
});
