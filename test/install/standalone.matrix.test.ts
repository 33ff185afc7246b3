import { existsSync, mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { connect } from '../commands/lsp/client.ts';
import { NODE_24, ROOT, which } from '../support/programs.ts';
import { sandboxFor } from '../support/sandbox.ts';

test('the standalone build installs and runs scripts with no Node on PATH', async (context) => {
  const box = sandboxFor(context, 'native', NODE_24, 'jshell', 'poly');
  const built = await box.run([process.execPath, `${ROOT}/scripts/package.js`, box.path('release')]);
  expect(built.status, built.stderr).toBe(0);
  await box.bash(
    'mkdir unpacked && tar -xzf "$1" -C unpacked --strip-components 1 && unpacked/install.sh "$PWD/a prefix" && rm -r release',
    built.stdout.trim(),
  );
  expect(existsSync(box.path('a prefix/share/man/man1/shebang-run.1'))).toBe(true);

  mkdirSync(box.path('tools'));
  for (const tool of ['jshell', 'poly']) symlinkSync(which(tool), box.path(`tools/${tool}`));
  Object.assign(box.env, { PATH: `${box.path('a prefix/bin')}:${box.path('tools')}`, NODE_OPTIONS: '--require /nope' });
  const jshell = 'System.out.print(System.getProperty("who") + List.of(args))';
  expect(await box.output([box.script('a', 'jshell', jshell), 'a b', '--env-file=nope'])).toBe(
    'null[a b, --env-file=nope]',
  );
  expect(await box.output([box.script('b', 'poly', 'app print (CommandLine.arguments ());'), 'a b', '--help'])).toBe(
    'a b--help',
  );
  const withMain = box.script(
    'm',
    'poly',
    '(* shebang-run: --main *)\nfun main () = app print (CommandLine.arguments ())',
  );
  for (const word of ['cold', 'warm']) expect(await box.output([withMain, word])).toBe(word);
  const mistyped = await box.run(['shebang-run', 'cache', 'warm', box.script('t', 'poly', 'print 1;')]);
  expect(mistyped.stderr).toMatch(/\/t:2: error: Type error/);
  const editor = await connect(box);
  const edited = editor.open(box.script('edited', 'jshell', 'args.lengt;'));
  await edited.hasErrors(/^2: cannot find symbol/);
  await editor.quit();
  expect(JSON.parse((await box.run(['shebang-run', 'doctor', '--json'])).stdout)).toMatchObject({
    ok: true,
    launcher: 'native',
  });

  expect(await box.output(['shebang-run', 'poly', '-'], { input: 'print "piped";' })).toBe('piped');
  expect(await box.output(['shebang-run', 'editor', 'vim'])).toContain("'poly': 'sml'");
  await box.run(['shebang-run', 'editor', 'vscode']);
  const extension = unzipSync(readFileSync(box.path('shebang-run.vsix')));
  const textOf = (name) => Buffer.from(extension[`extension/${name}`]).toString();
  expect(JSON.parse(textOf('settings.json')).launcher).toBe(box.path('a prefix/bin/shebang-run'));
  expect(textOf('extension.cjs')).toContain('setTextDocumentLanguage');

  // Its name is not ours, so only AT_EXECFN can tell it that its argument is packed.
  const direct = box.write('c', `#!${box.path('unpacked/shebang-run-planner')} jshell -R-Dwho='a b'\n${jshell}`);
  for (const _ of ['cold', 'warm']) expect(await box.output([direct, '--help'])).toBe('a b[--help]');
});
