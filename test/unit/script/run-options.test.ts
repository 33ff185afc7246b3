import { expect, test } from 'vitest';
import { mergeRunOptions } from '../../../src/script/run-options.ts';

const split = (line) => line.split(' ').filter(Boolean);
const texts = (words) => words.map(({ text }) => text).join(' ');

test.each([
  ['line 1 has all three parts', ['--stdin --drop-line cat -n'], '', ['--stdin --drop-line', 'cat', '-n']],
  ['a launcher option after the language is not ours', ['cat --stdin'], '', ['', 'cat', '--stdin']],
  ['a header names the language that line 1 lacks', ['--stdin', 'cat -n'], '', ['--stdin', 'cat', '-n']],
  ['a header may name the language again', ['c -a', 'c -b'], '', ['', 'c', '-a -b']],
  ['any other first word of a header is an option', ['c -I', 'lib'], '', ['', 'c', '-I lib']],
  ['no language can follow an option', ['-I', 'lib'], '', ['', undefined, '-I lib']],
  ["typed options follow the script's own", ['c -a'], 'c -b', ['', 'c', '-a -b']],
  ['a typed launcher option keeps the language', ['cat -n'], '--stdin', ['--stdin', 'cat', '-n']],
  ["a typed language takes a header's options", ['-a'], 'c', ['', 'c', '-a']],
  ["another typed language drops the script's words", ['--stdin c -a'], 'go -b', ['', 'go', '-b']],
])('%s', (_, lines, typed, expected) => {
  const optionLines = lines.map((line, index) => split(line).map((text) => ({ text, line: index + 1 })));
  const { launcherOptions, language, options } = mergeRunOptions(optionLines, split(typed));
  expect([texts(launcherOptions), language?.text, texts(options)]).toEqual(expected);
});
