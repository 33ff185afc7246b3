import { expect, test } from 'vitest';
import { writeProjectPom } from '../../../../../src/drivers/jvm/maven/project-pom.ts';
import { readXml, textsAt } from '../../../../../src/drivers/jvm/xml.ts';

function textsOf(path, forCompiler = []) {
  const environment = { jdk: { release: 21 }, libraries: [{ name: 'g:a', version: '1' }], options: { forCompiler } };
  return textsAt(
    readXml(writeProjectPom({ environment, repositories: [], mainClass: 'p.A' }, 'tool', ['lib/1-x.jar'])),
    path,
  );
}

test.each([
  [[], '21'],
  [['--release', '17'], '17'],
  [['--source=11'], '11'],
  [['-source', '1.8'], '8'],
])('the options %j compile for release %s', (options, release) => {
  expect(textsOf('properties/*', options)).toEqual([release, release, 'UTF-8']);
});

test("the compiler gets our defaults and the script's other options", () => {
  expect(textsOf('build/plugins/plugin/configuration/compilerArgs/arg', ['--release', '17', '-encoding', 'x'])).toEqual(
    ['-parameters', '-proc:full', '-encoding', 'x'],
  );
});

test('local jars come first, and the libraries bring no others', () => {
  expect(textsOf('dependencies/dependency/artifactId')).toEqual(['1-x', 'a']);
  expect(textsOf('dependencies/dependency/systemPath')).toEqual(['${project.basedir}/lib/1-x.jar']);
  expect(textsOf('dependencies/dependency/exclusions/exclusion/groupId')).toEqual(['*']);
});

test('the manifest names the main class and the local jars', () => {
  const archive = 'build/plugins/plugin/configuration/archive';
  expect([textsOf(`${archive}/manifest/mainClass`), textsOf(`${archive}/manifestEntries/Class-Path`)]).toEqual([
    ['p.A'],
    ['../lib/1-x.jar'],
  ]);
});
