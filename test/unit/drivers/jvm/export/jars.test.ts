import { expect, test } from 'vitest';
import { readClassPath } from '../../../../../src/drivers/jvm/export/class-path-entries.ts';
import {
  MANIFEST,
  namesInJar,
  readJar,
  readManifest,
  withFolders,
  writeJar,
} from '../../../../../src/drivers/jvm/export/jars.ts';
import { folderWith } from '../../../support/folder.ts';
import { filesOf, jarOf } from '../../../support/jvm.ts';

test('a jar is read as the JVM reads it: behind a shell script, and with names in UTF-8', () => {
  const plain = jarOf({ [MANIFEST]: 'Class-Path: other.jar\n', 'Caf##.class': '' });
  const unflagged = plain.toString('latin1').replaceAll('##', '\xc3\xa9');
  const folder = folderWith({
    'other.jar': jarOf({ 'é€': '' }),
    'lib.jar': Buffer.from(`#!/bin/sh\nexec java -jar "$0"\n${unflagged}`, 'latin1'),
  });
  const [jar, other] = [`${folder}/lib.jar`, `${folder}/other.jar`];
  expect([jar, other].map(namesInJar)).toEqual([[MANIFEST, 'Café.class'], ['é€']]);
  expect(readClassPath([jar]).map(({ path }) => path)).toEqual([jar, other]);
});

test('a manifest is found in any case, and its lines are unfolded', () => {
  expect(readManifest(jarOf({ 'meta-inf/manifest.mf': 'A: b\r\n c\rD: e\n' }))).toBe('A: bc\nD: e\n');
});

test('each folder gets one entry, before its files', () => {
  expect([...withFolders(filesOf({ 'a/b/c': '', 'a/d': '' })).keys()]).toEqual(['a/', 'a/b/', 'a/b/c', 'a/d']);
});

test('a written jar is read back without its folders', () => {
  expect([...readJar(writeJar(filesOf({ 'a/b': '' }), filesOf({ 'c/d': '' }))).keys()]).toEqual(['a/b', 'c/d']);
});
