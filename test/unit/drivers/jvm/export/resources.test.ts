import { expect, test } from 'vitest';
import { noteLeftBehind, resourcesBeside, settingsBeside } from '../../../../../src/drivers/jvm/export/resources.ts';
import { folderWith } from '../../../support/folder.ts';

function resourcesOf(text, files) {
  const root = `${folderWith({ secret: '', ...Object.fromEntries(files.map((name) => [`root/${name}`, ''])) })}/root`;
  return [...resourcesBeside(root, [{ path: `${root}/p/A.java`, text }]).keys()].sort();
}

test.each([
  ['a resource at the root and beside its source', 'getResource("a")', ['a', 'p/a', 'b'], ['a', 'p/a']],
  ['the resources of each way to ask', 'getResourceAsStream("/a") getSystemResources("b")', ['a', 'b'], ['a', 'b']],
  [
    'every language of a bundle',
    'getBundle("p.M")',
    ['p/M.properties', 'p/M_de.properties', 'p/More.properties'],
    ['p/M.properties', 'p/M_de.properties'],
  ],
  ['the services', '', ['META-INF/services/p.S', 'a'], ['META-INF/services/p.S']],
  ['nothing above the root', 'getResource("../secret")', ['a'], []],
  ['no folder', 'getResource("p")', ['p/a'], []],
])('an export gets %s', (_, text, files, expected) => expect(resourcesOf(text, files)).toEqual(expected));

test("well-known libraries' settings are found, and no other file", () => {
  const known = [
    'application-dev.yml',
    'commons-logging.properties',
    'hibernate.cfg.xml',
    'junit-platform.properties',
    'log4j.json',
    'log4j2.yaml',
    'logback.xml',
    'simplelogger.properties',
    'tinylog.conf',
  ];
  const folder = folderWith(
    Object.fromEntries([...known, 'logback.txt', 'mylogback.xml', 'logback-a.xml/b'].map((name) => [name, ''])),
  );
  expect([...settingsBeside(folder).keys()].sort()).toEqual(known);
});

test.each([
  ['settings come first, and a folder has a slash', ['a.txt', 'b/c', 'z.json'], 'z.json, a.txt, b/'],
  [
    'code, hidden files and taken files are not named',
    ['.a', 'A.java', 'a.kts', 'a.lock', 'a.md', 'src/A.java', 'taken'],
    undefined,
  ],
  ['only eight are named', [...'abcdefghi'], 'a, b, c, d, e, f, g, h and 1 more'],
])('of the files left behind, %s', (_, names, list) => {
  const folder = folderWith(Object.fromEntries(names.map((name) => [name, ''])));
  expect(noteLeftBehind(folder, [`${folder}/taken`])[0]?.match(/cannot: (.*)\. Name/)[1]).toBe(list);
});
