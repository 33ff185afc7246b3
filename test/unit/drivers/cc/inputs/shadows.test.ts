import { expect, test } from 'vitest';
import { markInstalled, watchShadows } from '../../../../../src/drivers/cc/inputs/shadows.ts';
import { folderWith } from '../../../support/folder.ts';
import { probeWith } from '../../../support/job.ts';
import { buildContextOf, stampedBelow } from '../../../support/native.ts';

const NO_PATHS = { quoted: [], headers: [], libraries: [], programs: [], parts: [] };

test('places are guarded up to the first file, and a missing folder only once', () => {
  const [root, context] = [folderWith({ 'empty/other': '', 'found/a.h': '', 'later/a.h': '' }), buildContextOf()];
  const headers = ['missing', 'empty', 'found', 'later'].map((name) => `${root}/${name}`);
  watchShadows(
    { paths: { ...NO_PATHS, headers }, directory: root, options: [], files: [], text: '#include <a.h>', home: root },
    context,
  );
  expect(stampedBelow(context.inputs, root)).toEqual(['found/a.h', 'missing']);
  expect(stampedBelow(context.inputs, root, 'fileKind')).toEqual(['empty/a.h', 'empty/a.h.gch', 'found/a.h.gch']);
});

test("the compiler's own programs are guarded", () => {
  const [root, context] = [
    folderWith({ 'bin/ld.gold': '', 'bin/cc1plus': '', 'bin/as': '', 'bin/other': '' }),
    buildContextOf(),
  ];
  const paths = { ...NO_PATHS, programs: [`${root}/bin`], parts: [`${root}/specs`] };
  watchShadows({ paths, directory: root, options: [], files: [], text: '', home: root }, context);
  expect(stampedBelow(context.inputs, root)).toEqual(['bin/as', 'bin/cc1plus', 'bin/ld.gold', 'specs']);
});

test.each([
  ['/usr/include/a.h', true],
  ['/lib64/a.so', true],
  ['/usr/libexec/a', true],
  ['/nix/store/a', true],
  ['/Library/A.sdk/a.h', true],
  ['/usr/local/include/a.h', false],
  ['/opt/usr/lib/a', false],
  ['/usr/lib/scripts/a.h', false],
])('for a script in /usr/lib/scripts, %s is installed: %s', (path, expected) => {
  const probe = probeWith();
  probe.watch(path);
  markInstalled([path], '/usr/lib/scripts', probe);
  expect(probe.guards[0].isInstalled ?? false).toBe(expected);
});
