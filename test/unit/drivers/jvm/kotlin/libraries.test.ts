import { expect, test } from 'vitest';
import { Declarations } from '../../../../../src/drivers/jvm/jbang/declarations.ts';
import { NeedsKotlinRunner } from '../../../../../src/drivers/jvm/kotlin/annotations.ts';
import { addDependencies, addRepositories, inJbangOrder } from '../../../../../src/drivers/jvm/kotlin/libraries.ts';
import { folderWith } from '../../../support/folder.ts';
import { probeWith } from '../../../support/job.ts';

const annotation = (values, more = {}) => ({ path: 's', line: 2, values, options: [], ...more });
const contextIn = (directory = '/a') => ({
  declared: new Declarations(),
  probe: probeWith({ REPO: 'https://env.test' }),
  directory,
});

test.each([
  ['g:a:1', [], 'g:a:1'],
  ['g:a:jar:1', [], 'g:a:1'],
  ['g:a:zip:linux:1', [], 'g:a:1:linux@zip'],
  ['g:a:1', ['classifier = linux', 'extension=zip'], 'g:a:1:linux@zip'],
  ['g:a:1', ['transitive', 'transitive=true', 'scope=compile,runtime', 'scope=runtime,compile'], 'g:a:1'],
])("Kotlin's %s with the options %j is JBang's %s", (written, options, expected) => {
  expect(inJbangOrder(written, annotation([], { options }))).toBe(expected);
});

test.each([
  ['g:a:1', ['transitive=false']],
  ['g:a:1', ['scope=test']],
  ['g:a:pom:1', []],
])('%s with the options %j needs the kotlin command', (written, options) => {
  expect(() => inJbangOrder(written, annotation([], { options }))).toThrow(NeedsKotlinRunner);
});

test("a dependency is a coordinate, a file beside the source, or a file in a repository's folder", () => {
  const folder = folderWith({ 'a.jar': '', 'repo/b.jar': '' });
  const context = contextIn(folder);
  addRepositories(annotation(['repo']), context);
  expect(addDependencies(annotation(['g:a:1', 'a.jar', 'g:b:jar:x:1', 'b.jar']), context, inJbangOrder)).toEqual([
    `${folder}/a.jar`,
    `${folder}/repo/b.jar`,
  ]);
  expect(context.declared.dependencies).toMatchObject([{ coordinate: 'g:a:1' }, { coordinate: 'g:b:1:x' }]);
});

test.each(['absent.jar', 'g:a', 'a:b:c:d:e:f'])('%s is no dependency', (value) => {
  expect(() => addDependencies(annotation([value]), contextIn(), inJbangOrder)).toThrow(`s:2: ${value} is neither`);
});

test.each([
  ['a URL', ['https://a.test'], undefined, ['https-a-test https://a.test']],
  ['a URL with an equals sign', ['https://a.test?k=v'], undefined, ['https-a-test-k https://a.test?k=v']],
  ['a variable', ['$REPO'], undefined, ['https-env-test https://env.test']],
  ['an absent folder', ['absent'], 'r', ['r file:///a/absent']],
  ['Central', ['https://repo1.maven.org/maven2', 'https://repo.maven.apache.org/maven2/'], undefined, []],
  ['the same URL twice', ['https://a.test', 'https://a.test'], undefined, ['https-a-test https://a.test']],
  [
    'an id that is taken',
    ['https://a.test', 'https://b.test'],
    'r',
    ['r https://a.test', 'https-b-test https://b.test'],
  ],
  ['an id that Maven cannot use', ['https://a.test'], 'a b', ['https-a-test https://a.test']],
])('the repositories for %s', (_, values, id, expected) => {
  const context = contextIn();
  addRepositories(annotation(values, { id }), context);
  expect(context.declared.repositories.map(({ id, url }) => `${id} ${url}`)).toEqual(expected);
});

test('a repository in a variable that is not set is refused', () => {
  expect(() => addRepositories(annotation(['$OTHER']), contextIn())).toThrow('s:2: $OTHER is not set');
});
