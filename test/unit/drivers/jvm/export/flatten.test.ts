import { expect, test } from 'vitest';
import { flatten } from '../../../../../src/drivers/jvm/export/flatten.ts';
import { MANIFEST } from '../../../../../src/drivers/jvm/export/jars.ts';
import { filesOf, jarOf } from '../../../support/jvm.ts';

function namesOf(own, library) {
  const parts = [{ files: filesOf(own) }, ...(library ? [{ content: jarOf(library) }] : [])];
  const flat = flatten(filesOf({ 'shebangrun/runtime/R.class': 'getResource' }), parts, (part) => part === parts[0]);
  return flat && [...flat.keys()].slice(1);
}

test('a plain library is merged without its manifest', () => {
  expect(namesOf({ a: '' }, { [MANIFEST]: 'Created-By: me\n', 'META-INF/x/A.SF': '' })).toEqual([
    'a',
    'META-INF/x/A.SF',
  ]);
});

test('a script without libraries may look for resources', () => expect(namesOf({ a: 'getResource' })).toEqual(['a']));

test('two files of one name keep the jars apart', () => expect(namesOf({ a: '' }, { a: '' })).toBeUndefined());

test.each(['A.SF', 'A.RSA', 'A.DSA', 'a.ec', 'SIG-A', 'INDEX.LIST'])('META-INF/%s keeps the jars apart', (name) => {
  expect(namesOf({}, { [`META-INF/${name}`]: '' })).toBeUndefined();
});

test.each([
  'Name',
  'Sealed',
  'Multi-Release',
  'Implementation-Title',
  'Implementation-Version',
  'Specification-Vendor',
])("a manifest's %s keeps the jars apart", (key) => {
  expect(namesOf({}, { [MANIFEST]: `A: b\n${key}: c\n` })).toBeUndefined();
});

test.each(['getResource', 'findResource', 'getSystemResource', '\tresources', 'getCodeSource', 'java.class.path'])(
  'code that uses %j keeps the jars apart',
  (text) => {
    expect(namesOf({ 'A.class': text }, { b: '' })).toBeUndefined();
  },
);
