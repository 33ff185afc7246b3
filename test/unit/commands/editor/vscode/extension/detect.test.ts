import { expect, test } from 'vitest';
import {
  detectLanguage,
  detectOrdinaryLanguage,
  detectUnclaimedSource,
} from '../../../../../../src/commands/editor/vscode/extension/detect.ts';
import { callerWith } from '../../../../support/caller.ts';

const SETTINGS = {
  languages: {
    c: 'shebang-run-c',
    '.c': 'shebang-run-c',
    '.jsh': 'shebang-run-jshell',
    python: 'python',
    odd: 'shebang-run',
  },
};

test.each([
  ['line 1 names the language', '/s', '#!/usr/bin/env shebang-run c\n', 'shebang-run-c'],
  ['the comment form names the language', '/s', '///usr/bin/env shebang-run c "$0"; exit\n', 'shebang-run-c'],
  ['a header on line 1 names the language', '/s', '// shebang-run: c\n', 'shebang-run-c'],
  ['a header below another shebang names the language', '/s', '#!/opt/run\r\n// shebang-run: c\r\n', 'shebang-run-c'],
  ['the extension counts if no language is named', '/s.c', '#!/usr/bin/env shebang-run\n', 'shebang-run-c'],
  ['a .jsh file needs no first line', '/s.jsh', '1 + 1\n', 'shebang-run-jshell'],
  [
    "an interpreter's folder and version are ignored",
    '/s',
    '#!/usr/bin/env -S shebang-run /bin/python3.12\n',
    'python',
  ],
  [
    'an open quote in the header is ignored',
    '/s',
    "#!/usr/bin/env shebang-run c\n// shebang-run: -D'\n",
    'shebang-run-c',
  ],
  ['an open quote on line 1 is ignored', '/s', '#!/usr/bin/env -S shebang-run c -D"\n', 'shebang-run-c'],
  ['an unknown interpreter gets the general language', '/s', '#!/usr/bin/env shebang-run constructor\n', 'shebang-run'],
  ['a heading does not make a script', '/s.md', '# shebang-run: notes\n', undefined],
  ['a header below code does not make a script', '/s.c', 'int a;\n// shebang-run: c\n', undefined],
])('%s', (_, name, head, id) => expect(detectLanguage(name, head, SETTINGS, callerWith())).toBe(id));

test.each([
  ['a plain .sml file is claimed', 'a.sml', 'plaintext', 'shebang-run-sml-source'],
  ['a claimed .ML file stays claimed', 'a.ML', 'shebang-run-sml-source', 'shebang-run-sml-source'],
  ["another extension's .sml file is not claimed", 'a.sml', 'sml', undefined],
  ['an OCaml file is not claimed', 'a.ml', 'plaintext', undefined],
])('%s', (_, fileName, languageId, id) => expect(detectUnclaimedSource({ fileName, languageId })).toBe(id));

test.each([
  ['takes its interpreter before its extension', 's.c', '#!/usr/bin/python3', 'python'],
  ['takes the usual identifier of its extension', 's.c', 'int a;', 'c'],
  ['is plain text if its language is not installed', 's.jsh', '', 'plaintext'],
  ['never keeps the general language', 's', '#!/bin/odd', 'plaintext'],
])('a former script %s', (_, name, line, id) =>
  expect(detectOrdinaryLanguage(name, line, SETTINGS, ['c', 'python', 'shebang-run'])).toBe(id),
);
