import { expect, test } from 'vitest';
import { bytesOf, withVariables } from '../../../../src/drivers/tooling/project.ts';
import { folderWith } from '../../support/folder.ts';

test('a command without variables needs no env', () => expect(withVariables({}, ['make'])).toEqual(['make']));
test('variables go through env', () => expect(withVariables({ A: '1' }, ['make'])).toEqual(['env', 'A=1', 'make']));

test('a text, bytes and a copy all have bytes', () =>
  expect(['é', Buffer.from('é'), { copyOf: `${folderWith({ a: 'é' })}/a` }].map(bytesOf)).toEqual(
    Array(3).fill(Buffer.from('é')),
  ));
