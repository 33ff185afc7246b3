import { expect, test } from 'vitest';
import { writePom } from '../../../../../src/drivers/jvm/maven/pom.ts';
import { readXml, textsAt } from '../../../../../src/drivers/jvm/xml.ts';
import { dependenciesOf } from '../../../support/jvm.ts';

const textsOf = (pom, path) => textsAt(readXml(writePom({ dependencies: [], repositories: [], ...pom })), path);
const [plain, fat, bill, native] = dependenciesOf('g:a:1', 'g:a:1@fatjar', 'g:bom:2@pom', 'g:a:1:linux@zip');

test.each([
  ['a library has the scope compile', { dependencies: [native] }, ['g', 'a', '1', 'linux', 'zip', 'compile']],
  ['a fat jar has no type, and excludes all', { dependencies: [fat] }, ['g', 'a', '1', 'compile', '*']],
  [
    'a library of a complete list excludes all',
    { dependencies: [plain], isComplete: true },
    ['g', 'a', '1', 'compile', '*'],
  ],
  [
    'a library may exclude all by itself',
    { dependencies: [{ ...plain, excludesAll: true }] },
    ['g', 'a', '1', 'compile', '*'],
  ],
])('%s', (_, pom, fields) =>
  expect(textsOf(pom, 'dependencies/dependency/*').map((text) => (text[0] === '*' ? '*' : text))).toEqual(fields),
);

test('pins come before the bills of materials, which are imported', () => {
  expect(
    textsOf({ pinned: [plain], billsOfMaterials: [bill] }, 'dependencyManagement/dependencies/dependency/*'),
  ).toEqual(['g', 'a', '1', 'g', 'bom', '2', 'pom', 'import']);
});

test('a repository has its id and its address', () => {
  expect(textsOf({ repositories: [{ id: 'r', url: 'https://a.test?a&b' }] }, 'repositories/repository/*')).toEqual([
    'r',
    'https://a.test?a&b',
  ]);
});
