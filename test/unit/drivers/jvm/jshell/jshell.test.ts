import { describe, expect, test } from 'vitest';
import { engineOf, librarySourcesOf, readJshellConfig } from '../../../../../src/drivers/jvm/jshell/jshell.ts';
import { valuesOf } from '../../../../../src/drivers/jvm/toolkit/exchange.ts';
import { loadBuiltIn } from '../../../../../src/profile/catalog.ts';
import { folderWith } from '../../../support/folder.ts';
import { jobOf } from '../../../support/job.ts';

const PROFILE = loadBuiltIn('jshell');
const configOf = (text, settings) => readJshellConfig(PROFILE, jobOf(text, settings));
const requested = (key, text, settings) => valuesOf(configOf(text, settings).request, key);

describe('the request for a jshell script', () => {
  test.each([
    ['DEFAULT without an option', [], ['DEFAULT']],
    ['only those that are named, in order', ['--startup', 'PRINTING', '--startup=a'], ['PRINTING', 'a']],
    ['none after --no-startup', ['--startup', 'a', '--no-startup'], []],
  ])('has as start-up files %s', (_, options, files) => {
    expect(requested('startup', '', { options })).toEqual(files);
  });

  test('keeps going only with --keep-going', () => {
    expect(requested('keep-going', '')).toEqual(['false']);
    expect(requested('keep-going', '', { options: ['--keep-going'] })).toEqual(['true']);
  });

  test.each(['--feedback silent', '--execution local', '-q', '-s', '-v'])('is not changed by %s', (option) => {
    expect(configOf('', { options: option.split(' ') }).request).toEqual(configOf('').request);
  });

  test('is refused with an unknown option', () => {
    expect(() => configOf('', { options: ['--keep-goin'] })).toThrow('unknown jshell option --keep-goin');
  });

  test.each([
    ['with jbang in a shebang', '#!/usr/bin/env jbang\n', 1],
    ['with jbang in a comment on line 1', '///usr/bin/env jbang "$0" "$@" ; exit $?\n', 1],
    ['not with jbang on line 2', '\n// jbang\n', 0],
    ['not with a longer word', '// jbangle\n', 0],
  ])("has JBang's helpers %s", (_, text, count) => {
    expect(requested('helpers', text)).toHaveLength(count);
  });

  test.each([
    ['jshell', ['jshell']],
    ['', []],
  ])('passes on SHEBANG_RUN_JSHELL_ENGINE=%s', (value, engines) => {
    expect(requested('engine', '', { variables: { SHEBANG_RUN_JSHELL_ENGINE: value } })).toEqual(engines);
  });

  test('is refused with another engine', () => {
    expect(() => configOf('', { variables: { SHEBANG_RUN_JSHELL_ENGINE: 'javac' } })).toThrow('cannot be javac');
  });

  test('loads a source after the sources that it names, and leaves a Java library to be compiled apart', () => {
    const folder = folderWith({ 'a.jsh': '//SOURCES B.java', 'B.java': '', 'Lib.java': '' });
    const config = configOf('//SOURCES a.jsh\n//DEPS Lib.java', { path: `${folder}/s` });
    expect(valuesOf(config.request, 'source')).toEqual([`${folder}/B.java`, `${folder}/a.jsh`]);
    expect(librarySourcesOf(config).map(({ path }) => path)).toEqual([`${folder}/Lib.java`]);
  });
});

test('//MAIN in a jshell script gets a warning', () => {
  expect(configOf('//MAIN A').declared.warnings).toMatchObject([
    { line: 1, problem: expect.stringContaining('//MAIN is ignored') },
  ]);
});

test.each([
  ['javac needs no reason', { engine: 'javac' }, { name: 'javac', place: null, reason: null }],
  [
    'JShell has the place and reason of the report',
    { engine: 'jshell', 'engine-place': '/s:2', 'engine-reason': 'uses /drop' },
    { name: 'jshell', place: '/s:2', reason: 'uses /drop' },
  ],
  [
    'JShell without a reason was asked for',
    { engine: 'jshell' },
    { name: 'jshell', place: null, reason: 'SHEBANG_RUN_JSHELL_ENGINE asks for it' },
  ],
])('the engine %s', (_, report, engine) => {
  expect(engineOf((key) => (key in report ? [report[key]] : []))).toEqual(engine);
});
