import { symlinkSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { throughEditorsLinks } from '../../../../src/commands/lsp/linked-folders.ts';
import { folderWith } from '../../support/folder.ts';

function linkedProject() {
  const folder = folderWith({ 'real/bin/s': '' });
  const path = (name) => `${folder}/${name}`;
  symlinkSync('real', path('my link'));
  return { path, script: path('my link/bin/s'), uri: (name) => pathToFileURL(path(name)).href };
}

test.for([
  ['a neighbour', 'real/bin/é.h', 'my link/bin/é.h'],
  ['a file above the script', 'real/lib/a.h', 'my link/lib/a.h'],
  ['a file outside the link', 'really/a.h', 'really/a.h'],
])('%s is named as the editor would name it', ([, given, wanted]) => {
  const { script, uri } = linkedProject();
  const answerWith = (name) => [{ uri: uri(name) }, { targetUri: uri(name) }, { changes: { [uri(name)]: [] } }];
  expect(throughEditorsLinks(answerWith(given), script)).toEqual(answerWith(wanted));
});

test("a server's own data, and what is no file, stay as they are", () => {
  const { script, uri } = linkedProject();
  const answer = [{ data: { uri: uri('real/bin/a.h') } }, { uri: 'untitled:1' }, null];
  expect(throughEditorsLinks(answer, script)).toEqual(answer);
});

test('the neighbours of a script that is itself a link keep their paths', () => {
  const { path, uri } = linkedProject();
  symlinkSync('real/bin/s', path('s'));
  const answer = { uri: uri('real/bin/a.h') };
  expect(throughEditorsLinks(answer, path('s'))).toEqual(answer);
});
