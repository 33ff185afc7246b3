import { expect, test } from 'vitest';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { protectHeader } from '../../../../src/commands/lsp/protect-header.ts';

const HEAD = '#!/usr/bin/env shebang-run java\n// shebang-run: -ea\n//DEPS a:b:1\n';
const SEEN = HEAD.replace('#!', '//');
const at = (line, character = 0) => ({ line, character });

test.for([
  ['an insertion at the top', at(0), at(0), 'import a;\n', 'import a;\nclass A {}'],
  ['an insertion at the end of a line', at(1, 19), at(1, 19), '\nimport a;', 'import a;\nclass A {}'],
  [
    'a replacement that repeats them and ends on the next line',
    at(0),
    at(3, 5),
    `import a;\n${SEEN}enum`,
    'import a;\nenum A {}',
  ],
  ['a change of line 1', at(0), at(0, 3), '// /', 'class A {}'],
  ['a change below them', at(3, 6), at(3, 7), 'B', 'class B {}'],
])('the first lines of a script outlast %s', ([, start, end, newText, body]) => {
  const edits = protectHeader([{ range: { start, end }, newText }], `${HEAD}class A {}`, `${SEEN}class A {}`);
  expect(TextDocument.applyEdits(TextDocument.create('', '', 0, `${HEAD}class A {}`), edits)).toBe(HEAD + body);
});
