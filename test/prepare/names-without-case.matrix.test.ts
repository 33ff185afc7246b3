// A Mac's disk takes `Main.c` and `main.c` for one name. So does NTFS, which Linux can mount from a file.

import { mkdirSync, readdirSync, truncateSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, inject, test } from 'vitest';
import { needRoot, withMounts } from '../support/mounts.ts';
import { sandboxFor } from '../support/sandbox.ts';

/** Runs shell text with such a file system at /tmp, where builds in place stand, and with the cache on it. */
async function runWithoutCase(context, box, code) {
  needRoot(context);
  truncateSync(box.write('image', ''), 2 ** 27);
  mkdirSync(box.path('disk'));
  await box.run(['mkntfs', '--force', '--quick', 'image']);
  box.env.TESTS = dirname(inject('linkedRoot'));
  box.env.SHEBANG_RUN_CACHE = '/tmp/cache';
  const mount = `set -e
lowntfs-3g -o ignore_case,permissions image disk 2>mount.log
trap 'umount -l /tmp; umount -l disk' EXIT
chmod 1777 disk; touch disk/a; test -e disk/A
${tmpdir() === '/tmp' ? 'mkdir "disk/${TESTS#/tmp/}"; mount --rbind "$TESTS" "disk/${TESTS#/tmp/}"' : ''}
mount --rbind disk /tmp`;
  return withMounts(context, box, `${mount}\n${code}`);
}

test("a build in place writes neither onto the user's file nor into the user's folder", async (context) => {
  const box = sandboxFor(context, 'native', 'mkntfs', 'lowntfs-3g');
  box.profile('mine', 'copy-name = "Main.c"\n[build]\ncommand = ["cc", "-o", "{output}", "{source}"]\nin-place = true');
  const files = {
    'a/b/main.c': '#!/usr/bin/env -S shebang-run mine\n#include "n.h"\nint main(void) { return N; }\n',
    'a/b/n.h': '#define N 7\n',
    'a/b/docs/NOTES': 'one\n',
    'a/b/docs/notes': 'another\n',
    // The folders that stand for the real ones have such names.
    'q/notes': 'mine\n',
  };
  for (const [name, text] of Object.entries(files)) box.write(name, text);
  expect(await runWithoutCase(context, box, 'a/b/main.c')).toMatchObject({ status: 7, stderr: '' });
  for (const [name, text] of Object.entries(files)) expect(box.read(name)).toBe(text);
  expect(readdirSync(box.path('q'))).toEqual(['notes']);
});

test("a Rust script's manifest and lock are not written onto the user's", async (context) => {
  const box = sandboxFor(context, 'native', 'mkntfs', 'lowntfs-3g', 'cargo');
  const names = ['cargo.toml', 'cargo.lock', 'SHEBANG-RUN-SCRIPT.rs'];
  for (const name of names) box.write(`app/${name}`, 'mine\n');
  box.write('app/make.rs', 'fn main() { println!("cargo:rustc-env=MADE=yes") }');
  const manifest = '//! ```cargo\n//! [package]\n//! build = "make.rs"\n//! ```';
  box.script('app/s', 'rust', `${manifest}\nfn main() { print!(env!("MADE")) }`);
  expect(await runWithoutCase(context, box, 'app/s')).toMatchObject({ status: 0, stdout: 'yes', stderr: '' });
  for (const name of names) expect(box.read(`app/${name}`)).toBe('mine\n');
  expect(readdirSync(box.path('app')).sort()).toEqual([...names, 'make.rs', 's'].sort());
});

test("a language server's layout is not written onto the user's files", async (context) => {
  const box = sandboxFor(context, 'native', 'mkntfs', 'lowntfs-3g', 'cargo');
  const mine = box.write('app/SHEBANG-RUN-SCRIPT.rs', 'pub fn mine() {}\n');
  const script = box.script('app/s', 'rust', '#[path = "SHEBANG-RUN-SCRIPT.rs"]\nmod mine;\nfn main() {}');
  box.write(
    'bin/rust-analyzer',
    '#!/bin/sh\ncat src/* >"$SEEN.draft" && mv "$SEEN.draft" "$SEEN"\nexec cat >/dev/null\n',
  );
  box.env.PATH = `${box.path('bin')}:${box.env.PATH}`;
  box.env.SEEN = box.path('seen');
  const textDocument = { uri: pathToFileURL(script).href, languageId: 'rust', version: 1, text: box.read(script) };
  const messages = [
    { id: 1, method: 'initialize', params: { processId: null, rootUri: null, capabilities: {} } },
    { method: 'textDocument/didOpen', params: { textDocument } },
  ].map((message) => JSON.stringify({ jsonrpc: '2.0', ...message }));
  box.write('input', messages.map((text) => `Content-Length: ${Buffer.byteLength(text)}\r\n\r\n${text}`).join(''));
  const edit = '{ cat input; for _ in $(seq 300); do test -e seen || sleep 0.2; done; } | shebang-run lsp || true';
  await runWithoutCase(context, box, edit);
  expect([box.read('seen'), box.read(mine)]).toEqual(['fn main() {}\n', 'pub fn mine() {}\n']);
});
