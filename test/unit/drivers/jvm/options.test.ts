import { expect, test } from 'vitest';
import { readJvmOptions, unknownOption } from '../../../../src/drivers/jvm/options.ts';
import { jobOf } from '../../support/job.ts';
import { JAVA, JBANG_LINE } from '../../support/jvm.ts';

function sort(words, text = '') {
  const others = [];
  const sorted = readJvmOptions(JAVA, jobOf(text, { options: words.split(' ') }), ({ name, value }) =>
    others.push([name, value]),
  );
  return { ...sorted, others };
}

const NOTHING = { classPath: undefined, forCompiler: [], forCompilerJvm: [], forScriptJvm: [], others: [] };
const both = (word) => ({ forCompiler: [word], forScriptJvm: [word] });

test.each([
  ["-R is for the script's JVM", '-R-ea', { forScriptJvm: ['-ea'] }],
  ['-C is for the compiler', '-C-g', { forCompiler: ['-g'] }],
  ["-J is for the compiler's JVM", '-J-Xmx1g', { forCompilerJvm: ['-Xmx1g'] }],
  ['a bare -R is not passed on', '-R', { others: [['-R', undefined]] }],
  ['class paths add up', '-cp a:b -classpath c --class-path=d', { classPath: ['a', 'b', 'c', 'd'] }],
  ['a module path is for both, and absolute', '-p /m::n', both(`--module-path=/m:${process.cwd()}/n`)],
  ['--module-path is -p', '--module-path=/m', both('--module-path=/m')],
  ['modules are added for both', '--add-modules a,b', both('--add-modules=a,b')],
  ['an export goes to the script by default', '--add-exports m/p', both('--add-exports=m/p=ALL-UNNAMED')],
  ['an export keeps its own target', '--add-exports=m/p=n', both('--add-exports=m/p=n')],
  ['previews are for both', '--enable-preview', both('--enable-preview')],
  [
    'native access goes to the script by default',
    '--enable-native-access',
    { forScriptJvm: ['--enable-native-access=ALL-UNNAMED'] },
  ],
  ['native access keeps its own module', '--enable-native-access=m', { forScriptJvm: ['--enable-native-access=m'] }],
  [
    'any other option is handed on with its value',
    '--release 17 --x=a=b -Dy=c',
    {
      others: [
        ['--release', '17'],
        ['--x', 'a=b'],
        ['-Dy=c', undefined],
      ],
    },
  ],
])('%s', (_, words, expected) => expect(sort(words)).toEqual({ ...NOTHING, ...expected }));

test("the header's options come after those of another tool's line 1", () => {
  expect(sort('-R-Da=2', JBANG_LINE('-Da=1')).forScriptJvm).toEqual(['-Da=1', '-Da=2']);
});

test.each([
  ['--enable-previe', 'Did you mean --enable-preview?'],
  ['--startpu', 'Did you mean --startup?'],
  ['-Xmx1g', 'Put -R before an option for the JVM, and -C before one for the compiler.'],
])('the advice for the unknown option %s', (name, advice) => {
  expect(unknownOption({ word: { text: name, line: 2 }, name }, ['--startup'], jobOf(''))).toMatchObject({
    line: 2,
    advice,
  });
});
