import { expect, test } from 'vitest';
import { need } from '../../support/programs.ts';
import { serverSandbox } from './client.ts';

/** Two scripts, each with one error on line 4, and on line 3 a name that is defined elsewhere. */
function withScripts(context, editor) {
  const box = serverSandbox(context, 'clangd', editor, 'jshell', 'pkg-config', '/usr/include/zlib.h');
  box.write('é 😀/helpers.jsh', 'String greet(String name) { return name; }\n');
  box.script('é 😀/one', 'jshell', '/open helpers.jsh\nvar text = "😀é" + greet("a");\ntext.toUpperC();');
  const lines = [
    '#include <zlib.h>',
    'const char *f(void) { (void)"😀é"; return zlibVersion(); }',
    'int (*g)() = deflateBoun;',
  ];
  box.write('é 😀/two', `#!/usr/bin/env -S shebang-run c --pkg zlib\r\n${lines.join('\r\n')}\r\n`);
  return box;
}

// That the second has CRLF is an error of line 1, and a true one.
const EXPECTED = `one errors 4
one definition helpers.jsh
one completion toUpperCase
two errors 1 4
two definition zlib.h
two completion deflateBound
`;

const FOR_NEOVIM = `
local function report(...) io.stdout:write(table.concat({ ... }, ' ') .. '\\n') end
local function ask(method, line, word, shift)
  local text = vim.fn.getline(line)
  local position = { line = line - 1, character = select(2, vim.str_utfindex(text, text:find(word, 1, true) - 1)) + shift }
  local answers = vim.lsp.buf_request_sync(0, method, { textDocument = { uri = vim.uri_from_bufnr(0) }, position = position }, 60000)
  return select(2, next(answers)).result
end
local function attached(buffer)
  vim.wait(120000, function() return next(vim.lsp.buf_get_clients(buffer)) ~= nil end)
  return vim.lsp.buf_get_clients(buffer)
end
local function await_error(pattern)
  local function find() return vim.inspect(vim.diagnostic.get(0, { severity = 1 })):match(pattern) end
  vim.wait(120000, function() return find() ~= nil end)
  return find()
end
vim.cmd('set hidden | silent argdo echo')
report('servers', vim.tbl_count(vim.tbl_extend('force', unpack(vim.tbl_map(attached, vim.api.nvim_list_bufs())))))
-- The user's own server, which must be detached.
local has_spoken
local function on_diagnostics(...)
  has_spoken = true
  vim.lsp.diagnostic.on_publish_diagnostics(...)
end
local own = vim.lsp.start_client({ name = 'clangd', cmd = { 'clangd' }, handlers = { ['textDocument/publishDiagnostics'] = on_diagnostics } })
vim.lsp.buf_attach_client(0, own)
vim.wait(120000, function() return has_spoken or not vim.lsp.buf_is_attached(0, own) end)
assert(vim.wait(20000, function() return not vim.lsp.buf_is_attached(0, own) end), 'clangd is still attached')
for _, case in ipairs({ { 'one', 'greet', 'toUpperC' }, { 'two', 'zlibVersion', 'deflateBoun' } }) do
  vim.cmd('silent buffer ' .. case[1])
  local function lines()
    local found = vim.tbl_map(function(error) return error.lnum + 1 end, vim.diagnostic.get(0, { severity = 1 }))
    table.sort(found)
    return table.concat(found, ' ')
  end
  vim.wait(120000, function() return lines():find('4') ~= nil end)
  report(case[1], 'errors', lines())
  local found = ask('textDocument/definition', 3, case[2], 1)
  found = found[1] or found
  report(case[1], 'definition', vim.fn.fnamemodify(vim.uri_to_fname(found.uri or found.targetUri), ':t'))
  local offered = ask('textDocument/completion', 4, case[3], #case[3])
  report(case[1], 'completion', (offered.items or offered)[1].label:match('%a+'))
end
vim.cmd('silent edit new')
vim.fn.setline(1, { '#!/usr/bin/env shebang-run c', 'int n = first;' })
vim.cmd('silent write')
report('new', vim.bo.filetype, await_error('first'))
vim.cmd('silent saveas renamed')
vim.fn.setline(2, 'int n = second;')
report('renamed', vim.bo.filetype, await_error('second'))`;

test('Neovim has errors, definitions and completion in two scripts at once, and serves a new and a renamed one', async (context) => {
  const box = withScripts(context, 'nvim');
  box.write(`${box.config}/nvim/plugin/shebang-run.vim`, await box.output(['shebang-run', 'editor', 'neovim']));
  const env = Object.fromEntries(['CACHE', 'DATA', 'STATE'].map((kind) => [`XDG_${kind}_HOME`, box.path('state')]));
  const words = ['--headless', '-n', '-c', `luafile ${box.write('drive.lua', FOR_NEOVIM)}`, '-c', 'qa!', 'one', 'two'];
  const { stdout, stderr } = await box.run(['nvim', ...words], { cwd: 'é 😀', env });
  expect(stdout, stderr).toBe(`servers 1\n${EXPECTED}new c first\nrenamed c second\n`);
  await expect.poll(() => box.processes()).toEqual([]);
});

const FOR_EMACS = `;; -*- lexical-binding: t -*-
(package-initialize)
(load (expand-file-name "../shebang-run.el"))
(setq eglot-sync-connect t)
(defun go-after (line word)
  (goto-char (point-min))
  (forward-line (1- line))
  (search-forward word))
(defun error-lines ()
  (sort (cl-loop for one in (flymake-diagnostics) when (eq (flymake-diagnostic-type one) 'eglot-error)
                 collect (line-number-at-pos (flymake-diagnostic-beg one))) #'<))
(dolist (name '("one" "two"))
  (with-current-buffer (find-file-noselect name) (run-hooks 'post-command-hook)))
(pcase-dolist (\`(,name ,defined ,begun) '(("one" "gre" "toUpperC") ("two" "zlibV" "deflateBoun")))
  (switch-to-buffer name)
  (cl-loop repeat 600 until (memq 4 (error-lines)) do (accept-process-output nil 0.2) (flymake-start))
  (princ (format "%s errors %s\\n" name (mapconcat #'number-to-string (error-lines) " ")))
  (go-after 3 defined)
  (let ((place (xref-item-location (car (xref-backend-definitions 'eglot "")))))
    (princ (format "%s definition %s\\n" name (file-name-nondirectory (xref-location-group place)))))
  (go-after 4 begun)
  (completion-at-point)
  (go-after 4 begun)
  (princ (format "%s completion %s\\n" name (thing-at-point 'symbol))))
(defun await-error (word)
  (run-hooks 'post-command-hook)
  (cl-loop repeat 600 do (accept-process-output nil 0.2) (flymake-start)
           when (cl-some (lambda (one) (string-match-p word (flymake-diagnostic-text one))) (flymake-diagnostics))
           return word))
(find-file "new")
;; Only the build that a save starts can find that nothing defines this function.
(insert "#!/usr/bin/env shebang-run c\\nint first(void);\\nint main(void) { return first(); }\\n")
(save-buffer)
(princ (format "new %s %s\\n" major-mode (await-error "first")))
(write-file "renamed")
(insert "int n = second;\\n")
;; Eglot sends a change when Emacs is idle, which it never is in batch mode.
(eglot--signal-textDocument/didChange)
(princ (format "renamed %s %s\\n" major-mode (await-error "second")))
(with-current-buffer (find-file-noselect "plain.c") (princ (format "plain.c %s\\n" (eglot-managed-p))))`;

test('Eglot has them too, and leaves other files alone', async (context) => {
  const box = withScripts(context, 'emacs');
  need(context, '/usr/lib/emacsen-common/packages/install/elpa-eglot');
  box.write('shebang-run.el', await box.output(['shebang-run', 'editor', 'emacs']));
  box.write('é 😀/plain.c', 'int n;\n');
  const env = { HOME: box.directory, LC_ALL: 'C.UTF-8' };
  const { stdout, stderr } = await box.run(['emacs', '--batch', '-l', box.write('drive.el', FOR_EMACS)], {
    cwd: 'é 😀',
    env,
  });
  expect(stdout, stderr).toBe(`${EXPECTED}new c-mode first\nrenamed c-mode second\nplain.c nil\n`);
  await expect.poll(() => box.processes()).toEqual([]);
});
