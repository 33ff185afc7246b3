import { expect, test } from 'vitest';
import { forStream, forThisLinker, withScriptForObject } from '../../../../../src/drivers/cc/build/compile.ts';
import { temporaryFolderOf } from '../../../../../src/prepare/tool-variables.ts';
import { CompileError } from '../../../../../src/system/failure.ts';
import { folderWith } from '../../../support/folder.ts';
import { buildContextOf } from '../../../support/native.ts';

function rewrite(message) {
  const context = buildContextOf({ XDG_CACHE_HOME: folderWith() });
  const error = new CompileError(message.replace('TMP', temporaryFolderOf(context)));
  return withScriptForObject(error, { context, built: { source: '/cache/copy.c' } }, { path: '/s' }).message;
}

test.each([
  ['a temporary object', 'ld: TMP/cc12.o: in main', 'ld: /s: in main'],
  ["Apple's object", '_main in copy-1a2b.o', '_main in /s'],
  ['the copy', 'copy.c:(.text)', '/s:(.text)'],
])('the script is named in place of %s', (_, message, expected) => expect(rewrite(message)).toBe(expected));

test.each([
  'sqrt',
  'sinf',
  'cacoshl',
  'atan2',
  'log10',
  'expm1',
  'tgamma',
  'llround',
  'floor',
  'fmod',
  'nextafter',
  'cabs',
])('an undefined %s suggests -lm', (name) => {
  expect(rewrite(`undefined reference to \`${name}'\n`)).toContain(
    '/s: note: <math.h> needs the header line // shebang-run: -lm',
  );
  expect(rewrite(`undefined symbol: ${name}\n`)).toContain('-lm');
});

test.each(['logger', 'my_sqrt', 'abs'])('an undefined %s does not suggest -lm', (name) => {
  expect(rewrite(`undefined reference to \`${name}'`)).not.toContain('-lm');
});

test('a stream gets no #line, and its copy is renamed by an option', () => {
  expect(forStream({ build: { command: ['cc'] } })).toEqual({
    firstLine: 'blank',
    build: { command: ['cc', '-ffile-prefix-map={source}={script}'] },
  });
});

test("only Apple's linker gets the short option for tracing", () => {
  const option = process.platform === 'darwin' ? '-Wl,-t' : '-Wl,--trace';
  expect(forThisLinker({ build: { command: ['cc', '-Wl,-t'] } }).build.command).toEqual(['cc', option]);
});
