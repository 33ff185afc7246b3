import { existsSync } from 'node:fs';
import { basename } from 'node:path';
import { expect, test } from 'vitest';
import { builtInNames } from '../../src/profile/catalog.ts';
import { BOTH_LAUNCHERS, expectFailure, Sandbox, sandboxFor } from '../support/sandbox.ts';

const FORM_1 = '#!/usr/bin/env shebang-run';
/** A file's name and first lines; then its language in Vim, Emacs and VS Code, where that is ours to say. */
const CASES = [
  ['a', `${FORM_1} jshell`, 'java', 'java-mode', 'shebang-run-jshell'],
  ['b', '#!/usr/bin/env -S shebang-run c++ -O3', 'cpp', 'c++-mode', 'shebang-run-cpp'],
  ['c', '#!/opt/shebang-run/bin/shebang-run c -lm', 'c', 'c-mode', 'shebang-run-c'],
  ['d', '#!/usr/bin/env -S A=b shebang-run --drop-line guile', 'scheme', 'scheme-mode', 'shebang-run-scheme'],
  ['e', '////usr/bin/env shebang-run c "$0" "$@"; exit', 'c', 'c-mode', 'shebang-run-c'],
  ['f', `${FORM_1}\n;; shebang-run: sbcl --noinform`, 'lisp', 'lisp-mode', 'shebang-run'],
  ['g', `${FORM_1}\ndnl shebang-run: m4`, 'm4', 'm4-mode', 'shebang-run'],
  ['h', `${FORM_1} sqlite3\n-- shebang-run: lua.db`, 'sql', 'sql-mode', 'shebang-run-sql'],
  ['i.pl', `${FORM_1} swipl`, 'prolog', 'prolog-mode'],
  ['j.java', `${FORM_1}\n// shebang-run: -cp lib`, 'java', 'java-mode'],
  ['k', `${FORM_1} big-jshell`, 'java', 'java-mode', 'shebang-run-jshell'],
  ['l', `${FORM_1} snake`, 'python', 'python-mode', 'python'],
  ['m', '#!/usr/bin/env -S shebang-run awk -f {} --', 'awk', 'awk-mode', 'shebang-run'],
  ['n', '#!/usr/bin/env -S shebang-run /bin/sh -e', 'sh', 'sh-mode', 'shellscript'],
  ['o', '#!/bin/sh\nexec shebang-run jshell x', 'sh', 'sh-mode', 'shellscript'],
  ['p.txt', 'Use shebang-run jshell.\n// shebang-run: c', 'text', 'text-mode'],
  ['q', `${FORM_1} jshell\r\n1\r`, 'java', 'java-mode', 'shebang-run-jshell'],
  ['r.c', `${FORM_1}\n// shebang-run: -I\${SCRIPT_DIR}/lua`, 'c', 'c-mode'],
  ['s.c', `${FORM_1} -I/opt/lua\n// shebang-run: lua`, 'c', 'c-mode'],
  ['t.c', `${FORM_1}\n// shebang-run: -O2\n// shebang-run: vendor/m4`, 'c', 'c-mode'],
  ['u', `${FORM_1} --drop-line\n;; shebang-run: guile`, 'scheme', 'scheme-mode'],
];

function withScripts(box) {
  box.profile('big-jshell', 'extends = "jshell"');
  box.profile('snake', 'extensions = [".py"]\ncommand = ["python3", "{source}"]');
  box.profile('broken', 'nope');
  box.profile(`it's "odd"`, 'command = ["cat", "{source}"]');
  for (const [name, head] of CASES) box.write(name, `${head}\n`);
  return box;
}
const column = (index) => CASES.map((row) => `${row[0]} ${row[index]}\n`).join('');
const FILES = CASES.map(([name]) => name);

async function typesInVim(box, files) {
  box.write('.vim/plugin/shebang-run.vim', await box.output(['shebang-run', 'editor', 'vim']));
  const report = 'argdo call writefile([expand("%") . " " . &filetype], "types", "a")';
  const vimrc = box.write('vimrc', 'set nocompatible\nfiletype on');
  await box.output(['vim', '-u', vimrc, '-es', '-c', report, '-c', 'qa!', ...files], { env: { HOME: box.directory } });
  return box.read('types');
}

test("Vim knows a script's language from line 1 or its header", async (context) => {
  expect(await typesInVim(withScripts(sandboxFor(context, 'node', 'vim')), FILES)).toBe(column(2));
});

test('every built-in has a file type that Vim has a syntax for', async (context) => {
  const box = sandboxFor(context, 'node', 'vim');
  // Debian 12's Vim knows the file type kotlin, but is too old to have its syntax.
  const names = builtInNames().filter((name) => name !== 'kotlin');
  const types = await typesInVim(
    box,
    names.map((name) => box.script(`s-${name}`, name, '')),
  );
  await box.output(['vim', '-u', 'NONE', '-es', '-c', 'call writefile([$VIMRUNTIME], "runtime")', '-c', 'q']);
  const syntaxes = types
    .trim()
    .split('\n')
    .map((line) => `${box.read('runtime').trim()}/syntax/${line.split(' ')[1]}.vim`);
  expect(syntaxes.filter((file) => existsSync(file) && !file.endsWith('/conf.vim'))).toHaveLength(names.length);
});

test("Emacs knows it too, in the mode that the user has for the language's files", async (context) => {
  const box = withScripts(sandboxFor(context, 'node', 'emacs'));
  box.write('shebang-run.el', await box.output(['shebang-run', 'editor', 'emacs']));
  box.script('with-mode', 'poly', '');
  box.script('remapped', 'go', '');
  box.script('without-mode', 'gforth', '');
  const report = `(progn
    (define-derived-mode own-mode prog-mode "Own")
    (add-to-list 'auto-mode-alist '("[.]sml$" . own-mode))
    (add-to-list 'auto-mode-alist '("[.]go$" . go-mode))
    (defvar major-mode-remap-alist)
    (set 'major-mode-remap-alist '((go-mode . own-mode)))
    (fmakunbound 'forth-mode)
    (while argv (with-current-buffer (find-file-noselect (pop argv)) (princ (format "%s %s\\n" (buffer-name) major-mode)))))`;
  const { stdout, stderr } = await box.run([
    'emacs',
    '-Q',
    '--batch',
    '-l',
    './shebang-run.el',
    '--eval',
    report,
    ...FILES,
    'with-mode',
    'remapped',
    'without-mode',
  ]);
  expect(stdout).toBe(`${column(3)}with-mode own-mode\nremapped own-mode\nwithout-mode fundamental-mode\n`);
  expect(stderr).not.toMatch(/error/i);
});

test("the VS Code extension has first-line patterns that win under VS Code's rule", async (context) => {
  const box = withScripts(sandboxFor(context, 'node', 'unzip'));
  for (const _ of ['new', 'again'])
    expect((await box.run(['shebang-run', 'editor', 'vscode'])).stderr).toContain(
      'code --install-extension shebang-run.vsix',
    );
  const manifest = JSON.parse(await box.output(['unzip', '-p', 'shebang-run.vsix', 'extension/package.json']));
  expect(manifest).toMatchObject({
    name: 'first-lines',
    publisher: 'shebang-run',
    engines: { vscode: expect.stringMatching(/^\^1/) },
  });
  expect(await box.output(['unzip', '-p', 'shebang-run.vsix', `extension/${basename(manifest.main)}`])).toContain(
    '// vscode-languageclient',
  );

  // For a file whose name says nothing: each pattern is anchored, and the last one registered that matches wins.
  const builtIn = [{ id: 'shellscript', firstLine: String.raw`^#!.*\b(bash|zsh|sh)` }];
  const languageOf = (head, registered) =>
    registered.findLast(({ firstLine }) => new RegExp(firstLine.replace(/^\^?/, '^')).test(head.split(/\r?\n/)[0]))?.id;
  expect(languageOf(`${FORM_1} jshell`, builtIn)).toBe('shellscript');
  const cases = CASES.filter((row) => row[4]);
  const all = [...builtIn, ...manifest.contributes.languages.filter(({ firstLine }) => firstLine)];
  expect(cases.map(([name, head]) => [name, languageOf(head, all)])).toEqual(cases.map((row) => [row[0], row[4]]));
});

test('the extension replaces no other file', async () => {
  const box = new Sandbox();
  box.write('shebang-run.vsix', 'text');
  expectFailure(await box.run(['shebang-run', 'editor', 'vscode']), 125, /vsix exists, and is no extension/);
  expect(box.read('shebang-run.vsix')).toBe('text');
});

test.for(BOTH_LAUNCHERS)(
  'a subcommand that is not reserved gives way to all that could run, by the %s launcher',
  async (launcher, context) => {
    const box = sandboxFor(context, launcher);
    box.env.PATH = `${box.path('bin')}:${box.env.PATH}`;
    const run = (...words) => box.output(['shebang-run', ...words]);
    const isSubcommand = expect.stringContaining('augroup');

    box.write('editor', 'notes, and no script', 0o644);
    box.write('bin/editor', '#!/bin/sh\necho interpreter');
    expect(await run('editor', 'vim')).toEqual(isSubcommand);
    box.write('editor', '#!/usr/bin/env -S shebang-run sh\necho "script $*"', 0o644);
    const hidden = { status: 0, stderr: expect.stringMatching(/^shebang-run: running the script .*--editor`\n$/) };
    expect(await box.run(['shebang-run', 'editor', 'vim'])).toMatchObject({ ...hidden, stdout: 'script vim\n' });
    expect(await box.run(['shebang-run', 'editor'])).toMatchObject({ ...hidden, stdout: 'script \n' });
    expect(await run('--editor', 'vim')).toEqual(isSubcommand);

    await box.bash('rm editor; touch vim');
    expect(await run('editor', 'vim')).toBe('interpreter\n');
    box.profile('editor', 'command = ["sh", "-c", "echo profile", "{source}"]');
    expect(await run('editor', 'vim')).toBe('profile\n');
    await box.bash('rm vim');
    expect(await run('editor', 'vim')).toEqual(isSubcommand);
  },
);
