import { expect, test } from 'vitest';
import {
  findRejected,
  groupJvmOptions,
  judgeWithoutTrial,
  separateOptions,
} from '../../../../../src/drivers/jvm/jbang/rejected-options.ts';

const optionsOf = (text) => separateOptions([{ path: 's', line: 1, value: text.split(' ').filter(Boolean) }]);

test.each(
  `--add-exports --add-modules --add-opens --add-reads --class-path --module-path --source-path --processor-path
  --processor-module-path --upgrade-module-path --boot-class-path --system --enable-native-access --limit-modules
  --patch-module --release --source --target -cp -classpath -bootclasspath -d -encoding -h -p -processor -processorpath
  -s -source -sourcepath -target -Xmaxerrs -Xmaxwarns`.split(/\s+/),
)('%s takes the next word', (name) => expect(groupJvmOptions([name, 'x', '-g'])).toEqual([[name, 'x'], ['-g']]));

test.each(['--release=17', '-parameters', '-da'])('%s stands alone', (name) => {
  expect(groupJvmOptions([name, '-g'])).toEqual([[name], ['-g']]);
});

test.each([
  '-jar',
  '-m',
  '--module=a',
  '--source 17',
  '-cp a',
  '-classpath a',
  '--class-path=a',
  '-version',
  '--version',
  '--help',
  '--dry-run',
  'Main',
])('java is never given %s, which would not start the script', (text) => {
  expect(judgeWithoutTrial('java', optionsOf(`-ea ${text}`))).toBe(false);
});

test.each([
  [
    'java takes properties, logs, assertions and previews',
    'java',
    '-Da=b -Xlog:gc -ea -da:a... --enable-preview',
    true,
  ],
  ['java must be asked about any other option', 'java', '-Da=b -Xmx1g', undefined],
  ['java must be asked about a module path', 'java', '--module-path a', undefined],
  ['javac takes an empty list', 'javac', '', true],
  ['javac must be asked about any option', 'javac', '-cp a', undefined],
  ['javac is never given -J', 'javac', '-J-Xmx1g', false],
  ['javac is never given -J as a value', 'javac', '-d -J-Xmx1g', false],
  ['javac is never given a file', 'javac', 'A.java', false],
])('%s', (_, tool, text, expected) => expect(judgeWithoutTrial(tool, optionsOf(text))).toBe(expected));

test('only the options that are not taken are rejected', () => {
  expect(findRejected('java', optionsOf('-ea -cp a -Db=c'), { release: 21 })).toEqual([
    { path: 's', line: 1, option: '-cp a', problem: '-cp a is ignored, because java 21 does not take it here' },
  ]);
});
