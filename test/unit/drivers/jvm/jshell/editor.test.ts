import { expect, test } from 'vitest';
import { optionsForAnalysis } from '../../../../../src/drivers/jvm/jshell/editor.ts';

const RUNS_NOTHING = ['-proc:none', '--processor-path=/dev/null/none'];

test.each([
  '--module-path=a',
  '--add-modules=a',
  '--add-exports=a/b=c',
  '--add-reads=a=b',
  '--enable-preview',
  '--release 17',
  '--source 17',
  '-source 17',
  '-p a',
])("an editor's javac gets %s", (option) => {
  expect(optionsForAnalysis(option.split(' '))).toEqual([...option.split(' '), ...RUNS_NOTHING]);
});

test.each(['-Xplugin:A', '-processorpath a', '-proc:full', '--source-path a'])(
  "an editor's javac does not get %s",
  (option) => {
    expect(optionsForAnalysis(option.split(' '))).toEqual(RUNS_NOTHING);
  },
);
