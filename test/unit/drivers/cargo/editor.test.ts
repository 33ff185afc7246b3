import { expect, test } from 'vitest';
import { analyzerSettings, findModules, mask } from '../../../../src/drivers/cargo/editor.ts';
import { folderWith } from '../../support/folder.ts';
import { jobOf, scriptOf } from '../../support/job.ts';

test.each([true, false])('macros and build scripts run only if the script is trusted: %s', (isTrusted) => {
  expect(analyzerSettings(['--cfg', 'a="b"'], { folder: '/f', isTrusted })).toMatchObject({
    procMacro: { enable: isTrusted },
    cargo: { buildScripts: { enable: isTrusted }, cfgs: ['a=b'] },
  });
});

test('the modules are the files and folders that exist beside the script', () => {
  const folder = folderWith({ 'a.rs': '', 'b/mod.rs': '', 'c/d.rs': '', 'inline.rs': '' });
  const job = jobOf('mod a; pub mod b ; mod inline {} #[path = "./c/d.rs"] mod absent;', { path: `${folder}/tool` });
  expect(findModules(job)).toEqual([`${folder}/a.rs`, `${folder}/b`, `${folder}/c`]);
});

test.each([
  ['frontmatter is blanked', '---\n---\né', '\n\né'],
  ['unclosed frontmatter stays', '---\na', '---\na'],
  ['plain code stays', 'fn main() {}', 'fn main() {}'],
  ['a body gets a main function', '// cargo-deps:\na();', expect.stringMatching(/fn main.*\na\(\);\n/)],
])('for the server, %s', (_, text, expected) => expect(mask(scriptOf(text))).toEqual(expected));
