import { basename, relative } from 'node:path';
import { describe, expect, test } from 'vitest';
import { Declarations } from '../../../../../src/drivers/jvm/jbang/declarations.ts';
import { platformOf } from '../../../../../src/drivers/jvm/maven/platform.ts';
import { folderWith } from '../../../support/folder.ts';
import { declaredBy, problemsOf } from '../../../support/jvm.ts';
import { thrownBy } from '../../../support/process-context.ts';

describe('a directive that cannot be obeyed', () => {
  test.each([
    ['//DEP a:b:1', '//DEP is ignored; did you mean //DEPS?'],
    ['//JAVAAGENT', '//JAVAAGENT is not supported, and is ignored'],
    ['//MODULE', '//MODULE is not supported, and is ignored'],
    ['//GROOVY 4', '//GROOVY is not supported, and is ignored'],
    ['//KOTLIN 2.1.0', '//KOTLIN is not supported, and is ignored'],
    ['//Q:CONFIG a=b', '//Q:CONFIG is not supported, and is ignored'],
    ['@Grab("a")', '@Grab is not supported, and is ignored'],
    ['@GrabResolver("a")', '@GrabResolver is not supported, and is ignored'],
    ['//JAVA 21.0', '//JAVA 21.0 is ignored: write a release, such as 21 or 21+'],
    ['//JAVA v21', '//JAVA v21 is ignored: write a release, such as 21 or 21+'],
    ['//REPOS nowhere', '//REPOS nowhere is ignored: it is neither a URL nor a known name'],
    ['//FILES absent', '//FILES absent is ignored: there is no such file'],
    ['//SOURCES https://a.test/A.java', '//SOURCES https://a.test/A.java is ignored: URLs are not supported'],
    ['//JAVA_OPTIONS -Dx=${unset}', '//JAVA_OPTIONS is ignored, because ${unset} is not set'],
  ])('%s is a warning', (text, problem) => expect(problemsOf(declaredBy(text).warnings)).toEqual([`1: ${problem}`]));

  test.each([
    ['//DEPS a:b:${version}', 's:1: ${version} is not set'],
    ['//DEPS https://example.com/a/b', 's:1: https://example.com/a/b is a URL'],
    ['//DEPS Gone.java', 's:1: Gone.java: no such file'],
  ])('%s is an error', (text, message) => {
    expect(thrownBy(() => declaredBy(text))).toMatchObject({ status: 125, message: expect.stringContaining(message) });
  });
});

test.each(['//DESCRIPTION ${never}', '//DOCS a', '//GAV g:a', '//CDS', '//NATIVE_OPTIONS -O1', '//TODO'])(
  '%s has no effect',
  (text) => {
    expect(declaredBy(text)).toEqual(new Declarations());
  },
);

describe('DEPS', () => {
  test('gives each coordinate the line of its directive', () => {
    const { dependencies } = declaredBy('\n//DEPS a:b:1, c.d:e-f:[1,2);g:h:2:tests@jar // why\n//DEPS i:bom:3@pom i:j');
    expect(dependencies.map(({ line, coordinate }) => `${line} ${coordinate}`)).toEqual([
      '2 a:b:1',
      '2 c.d:e-f:[1,2)',
      '2 g:h:2:tests@jar',
      '3 i:bom:3@pom',
      '3 i:j',
    ]);
  });

  test('takes jars, and sources as libraries', () => {
    const directory = folderWith({ 'a.jar': '', 'B.java': '', 'c.jsh': '' });
    expect(declaredBy('//DEPS a.jar B.java c.jsh', { directory })).toMatchObject({
      dependencies: [],
      jars: [`${directory}/a.jar`],
      sources: [
        { path: `${directory}/B.java`, isLibrary: true },
        { path: `${directory}/c.jsh`, isLibrary: true },
      ],
    });
  });

  test('takes a coordinate that ends like a file for a coordinate', () => {
    expect(declaredBy('//DEPS g:a:1.jar').dependencies).toMatchObject([{ version: '1.jar' }]);
  });

  test('keeps the platform open for a lock', () => {
    expect(declaredBy('//DEPS g:a:1:${os.detected.name}').dependencies).toMatchObject([
      { portable: 'g:a:1:${os.detected.name}', classifier: platformOf().system },
    ]);
  });
});

describe('SOURCES', () => {
  const read = (text) =>
    declaredBy(text, {
      directory: folderWith({ 'A.java': '', 'b.jsh': '', 'c.kt': '', 'd.groovy': '', 'e.md': '', plain: '' }),
    });
  const namesOf = ({ sources }) => sources.map(({ path }) => basename(path));

  test('takes only Java and jshell files from a pattern, silently', () => {
    const declared = read('//SOURCES *');
    expect([namesOf(declared), declared.warnings, declared.unread]).toEqual([['A.java', 'b.jsh'], [], []]);
  });

  test('takes a named file without an extension', () =>
    expect(read('//SOURCES plain').sources).toMatchObject([{ isLibrary: false }]));

  test.each(['c.kt', 'd.groovy', 'e.md'])('warns of the named file %s', (name) => {
    expect(read(`//SOURCES ${name}`)).toMatchObject({
      sources: [],
      warnings: [{ problem: `${name} is ignored, because it is not Java` }],
    });
  });

  test.each([
    ['an absent file is missing', 'Z.java', [{ problem: 'cannot find Z.java', isExpected: false }]],
    ['a pattern may match nothing', 'Z*.java', [{ isExpected: true }]],
    ['a path with an unset property may be absent', '${env.X}/A.java', [{ isExpected: true }]],
    ['a URL is never missing', 'https://a.test/A.java', []],
  ])('for a lock, %s', (_, value, unread) => expect(read(`//SOURCES ${value}`).unread).toMatchObject(unread));
});

describe('FILES', () => {
  function read(value, isScript = true) {
    const directory = folderWith({ 'res/one': '', two: '', 'web/a.html': '', 'web/deep/b.css': '' });
    const { files, warnings } = declaredBy(`//FILES ${value}`, { directory, isScript });
    return [
      ...[...files].map(([name, path]) => `${name} from ${relative(directory, path)}`),
      ...warnings.map(({ problem }) => problem.replace(/.*: /, '')),
    ];
  }

  test.each([
    ['a file has its own name', 'res/one', ['one from res/one']],
    ['a target renames', 'new/name=two', ['new/name from two']],
    ['a target with a slash is a folder', 'dir/=res/one', ['dir/one from res/one']],
    ['a folder keeps its subfolders', 'web', ['a.html from web/a.html', 'deep/b.css from web/deep/b.css']],
    ['the target of a glob is a folder', 'site=web/**.css', ['site/deep/b.css from web/deep/b.css']],
    ['the later of two files wins', 'x=two x=res/one', ['x from res/one']],
    ['a target may start with a dot', '.env=two', ['.env from two']],
    ['a target above the root is refused', '../x=two', ['.. is outside the class path']],
    ['an absolute target is refused', '/etc/x=two', ['/etc is outside the class path']],
    ['a file cannot become a folder', 'a=two a/b=two', ['a from two', 'a would be both a file and a folder']],
    ['a folder cannot become a file', 'a/b=two a=two', ['a/b from two', 'a would be both a file and a folder']],
  ])('%s', (_, value, expected) => expect(read(value)).toEqual(expected));

  test('in another source, the earlier of two files wins', () =>
    expect(read('x=two x=res/one', false)).toEqual(['x from two']));
});

test('repositories that share an id are all asked, and each only once', () => {
  const { repositories } = declaredBy('//REPOS ./repo ../repo ./repo ../repo');
  expect(repositories.map(({ url }) => url)).toEqual(['file:///a/b/repo', 'file:///a/repo']);
  expect(new Set(repositories.map(({ id }) => id)).size).toBe(2);
});

test.each([
  ['RUNTIME_OPTIONS', 'runtimeOptions'],
  ['JAVA_OPTIONS', 'runtimeOptions'],
  ['COMPILE_OPTIONS', 'compileOptions'],
  ['JAVAC_OPTIONS', 'compileOptions'],
])('%s is split at blanks only, and quotes group', (name, list) => {
  const declared = declaredBy(`//${name} -Da=b,c "-Dd=e f" -Dg='h i' -Dj=\\k`);
  expect(declared[list]).toMatchObject([{ value: ['-Da=b,c', '-Dd=e f', '-Dg=h i', '-Dj=\\k'] }]);
});

test('the platform is filled into an option', () => {
  expect(declaredBy('//JAVA_OPTIONS -Dos=${os.detected.name}').runtimeOptions[0].value).toEqual([
    `-Dos=${platformOf().system}`,
  ]);
});

test.each([
  ['Add-Opens="a/b c/d"', ['--add-opens=a/b=ALL-UNNAMED', '--add-opens=c/d=ALL-UNNAMED']],
  ['Add-Exports=a/b', ['--add-exports=a/b=ALL-UNNAMED']],
  ['Built-By=me Enable-Native-Access=ALL-UNNAMED', ['--enable-native-access=ALL-UNNAMED']],
])('MANIFEST %s becomes options', (text, expected) => {
  expect(declaredBy(`//MANIFEST ${text}`).runtimeOptions.flatMap(({ value }) => value)).toEqual(expected);
});

test('JAVA takes a release, with or without a plus', () => {
  expect(declaredBy('//JAVA 17\n//JAVA 21+').releases).toMatchObject([{ value: '17' }, { value: '21+' }]);
});

test('the first MAIN counts', () => {
  expect(declaredBy('//MAIN A\n//MAIN B')).toMatchObject({
    main: { value: 'A' },
    warnings: [{ line: 2, problem: '//MAIN B is ignored, because line 1 has one' }],
  });
});

test('MAIN in another source is passed over', () =>
  expect(declaredBy('//MAIN A', { isScript: false }).main).toBeUndefined());
