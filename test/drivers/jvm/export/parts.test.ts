import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { readClassPath } from '../../../../src/drivers/jvm/export/class-path-entries.ts';
import { MANIFEST, namesInJar, readJar, readManifest } from '../../../../src/drivers/jvm/export/jars.ts';
import { sandboxFor } from '../../../support/sandbox.ts';

const jarOf = (files) =>
  Buffer.from(zipSync(Object.fromEntries(Object.entries(files).map(([name, text]) => [name, Buffer.from(text)]))));

test('a jar is read as the JVM reads it: behind a shell script, and with names in UTF-8', (context) => {
  const box = sandboxFor(context, 'node');
  const other = box.write('other.jar', jarOf({ 'é€': '' }));
  const plain = jarOf({ [MANIFEST]: 'Class-Path: other.jar\n', 'Caf##.class': '' });
  const unflagged = plain.toString('latin1').replaceAll('##', '\xc3\xa9');
  const jar = box.write('lib.jar', Buffer.from(`#!/bin/sh\nexec java -jar "$0"\n${unflagged}`, 'latin1'));
  expect([jar, other].map(namesInJar)).toEqual([[MANIFEST, 'Café.class'], ['é€']]);
  expect(readClassPath([jar]).map(({ path }) => path)).toEqual([jar, other]);
});

test('no absolute Class-Path leads out of an export', (context) => {
  const box = sandboxFor(context, 'node');
  const other = box.write('other.jar', jarOf({ b: '' }));
  const files = { [MANIFEST]: `Sealed: true\r\nClass-Path: absent.jar \r\n ${other}\r\nLast: 1\r\n`, a: '' };
  const [first, second] = readClassPath([box.write('lib.jar', jarOf(files))]);
  expect(readManifest(first.content)).toBe('Sealed: true\nLast: 1\n');
  expect([[...readJar(first.content).keys()], second.path]).toEqual([[MANIFEST, 'a'], other]);
  expect(() => readClassPath([box.write('signed.jar', jarOf({ ...files, 'META-INF/A.SF': '' }))])).toThrow(/is signed/);
});
