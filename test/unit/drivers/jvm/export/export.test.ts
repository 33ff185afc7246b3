import { expect, test } from 'vitest';
import { exportJar } from '../../../../../src/drivers/jvm/export/export.ts';
import { MANIFEST, readJar, readManifest } from '../../../../../src/drivers/jvm/export/jars.ts';
import { folderWith } from '../../../support/folder.ts';
import { scriptOf } from '../../../support/job.ts';
import { jarOf } from '../../../support/jvm.ts';

function exported(more = {}) {
  const folder = folderWith({
    'runtime/R.class': '',
    'own/A.class': '',
    'own/data': '',
    'a-1.jar': jarOf({ a: '' }),
    'local.jar': jarOf({ b: '' }),
    'lib/c': '',
  });
  const program = {
    jdk: { release: 21 },
    toolkit: { runtime: `${folder}/runtime` },
    own: [`${folder}/own`],
    classPath: ['a-1.jar', 'local.jar', 'lib'].map((name) => `${folder}/${name}`),
    libraries: [{ name: 'g:a', version: '1' }],
    jvmOptions: [],
    main: ['A'],
    ...more,
  };
  return exportJar(program, new Map(), scriptOf('', `${folder}/s`));
}

test('the notes say what a jar needs and holds', () => {
  expect(exported().notes).toEqual([
    'It needs Java 21 or later.',
    'It holds the compiled script, 1 library, local.jar, all of lib/, data, and no other file of yours.',
  ]);
});

test('a jar with previews needs exactly its release', () =>
  expect(exported({ jvmOptions: ['--enable-preview'] }).notes[0]).toBe('It needs Java 21.'));

test('a long line of the manifest is folded within 72 bytes', () => {
  const { content } = exported({ main: ['a'.repeat(100)] });
  expect(Buffer.from(readJar(content).get(MANIFEST)).toString()).not.toMatch(/.{72}/);
  expect(readManifest(content)).toContain(`Main-Class: ${'a'.repeat(100)}\n`);
});

test.each([
  '--module-path=m',
  '--patch-module',
  '--upgrade-module-path',
  '-p',
  '-javaagent:a',
  '-agentpath:a',
  '-Xbootclasspath/a:a',
])('%s cannot be exported', (option) => {
  expect(() => exportJar({ classPath: [], jvmOptions: [option] }, new Map(), scriptOf(''))).toThrow(
    'and so files outside the jar',
  );
});
