import { describe, expect, test } from 'vitest';
import { readLineOne } from '../../../../src/drivers/jvm/line-one.ts';
import { scriptOf } from '../../support/job.ts';
import { JBANG_LINE } from '../../support/jvm.ts';

function read(line, language) {
  const { options, directives, ignored } = readLineOne(scriptOf(`${line}\n`), language);
  return [
    ...options,
    ...directives.map(({ name, value }) => `//${name} ${value}`.trim()),
    ...ignored.map((word) => `ignored ${word}`),
  ];
}

test('our own first line asks for nothing', () =>
  expect(read('#!/usr/bin/env -S shebang-run java -ea', 'java')).toEqual([]));

test('a line for another language asks for nothing', () =>
  expect(read('#!/usr/bin/env -S jshell -R-ea', 'java')).toEqual([]));

test.each([
  ['--java=21 -j 17', ['//JAVA 21', '//JAVA 17']],
  ['--deps g:a:1 --repos=jitpack', ['//DEPS g:a:1', '//REPOS jitpack']],
  ['--sources=A.java -s B.java --files=a', ['//SOURCES A.java', '//SOURCES B.java', '//FILES a']],
  ['--main=A -m B --manifest=a=b', ['//MAIN A', '//MAIN B', '//MANIFEST a=b']],
  ['--enable-preview --preview', ['//PREVIEW', '//PREVIEW']],
  ['--cp a --class-path=b', ['--class-path=a', '--class-path=b']],
  [
    '-p m --module-path=n --add-modules x --add-exports y',
    ['--module-path=m', '--module-path=n', '--add-modules=x', '--add-exports=y'],
  ],
  ['-Da=b -D c=d', ['-R-Da=b', '-R-Dc=d']],
  ['-R-Xss1m --runtime-option=-Xmx1g --java-options=-Xms1g', ['-R-Xss1m', '-R-Xmx1g', '-R-Xms1g']],
  ['-C-g --compile-option=-Werror', ['-C-g', '-C-Werror']],
  ['--ea --enableassertions --esa --enablesystemassertions', ['-R-ea', '-R-ea', '-R-esa', '-R-esa']],
  ['run --quiet --verbose --offline -o --fresh --cds --no-cds --build-dir out', []],
  ['--native --eager', ['ignored --native', 'ignored --eager']],
  ['-j21', ['ignored -j21']],
  ['--deps=$LIB', ['ignored --deps=$LIB']],
])("JBang's %s", (words, expected) => expect(read(JBANG_LINE(words), 'java')).toEqual(expected));

test.each([
  [
    '--startup PRINTING --no-startup --enable-native-access',
    ['--startup=PRINTING', '--no-startup', '--enable-native-access'],
  ],
  ['-R-ea -C-g', ['-R-ea', '-C-g']],
  ['-J-Da=b -J-Xmx1g', ['-R-Da=b']],
  ['--execution local --feedback silent -q -s -v --show-version', []],
  ['--unknown', ['ignored --unknown']],
])("jshell's %s", (words, expected) => expect(read(`#!/usr/bin/env -S jshell ${words}`, 'jshell')).toEqual(expected));

describe('java --source', () => {
  const readJava = (words) => read(`#!/usr/bin/env -S java ${words} --source 21`, 'java');

  test('asks for that JDK or a later one, and compiles for that release without processors', () => {
    expect(readJava('')).toEqual(['-C-proc:none', '-C-Xlint:-options', '//JAVA 21+', '//COMPILE_OPTIONS --release 21']);
  });

  test('asks for exactly that JDK with previews', () => expect(readJava('--enable-preview')).toContain('//JAVA 21'));

  test('compiles with --source if a package is exported', () => {
    expect(readJava('--add-exports a/b=ALL-UNNAMED')).toContain('//COMPILE_OPTIONS --source 21');
  });

  test.each([
    ['only the last class path counts', '-cp a -ea -classpath b', ['--class-path=b', '-R-ea']],
    ['an unknown option goes to the JVM', '-Xmx1g', ['-R-Xmx1g']],
    ['a module is added for both', '--add-modules m', ['--add-modules=m']],
    ['ALL-DEFAULT is added only for the JVM', '--add-modules ALL-DEFAULT', ['-R--add-modules=ALL-DEFAULT']],
    ['a patch goes to both', '--patch-module m=p', ['-R--patch-module=m=p', '-C--patch-module=m=p']],
    ['an opened package goes to the JVM', '--add-opens a/b=c', ['-R--add-opens=a/b=c']],
  ])('%s', (_, words, expected) => expect(readJava(words).slice(0, -4)).toEqual(expected));
});
