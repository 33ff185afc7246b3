import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { thrownBy } from '../support/process-context.ts';
import { profileOf } from '../support/profile.ts';

const CAT = 'command = ["cat", "{source}"]\n';
const BUILD = '[build]\ncommand = ["cc", "{source}"]\n';
const LITERALS = 'arguments = { as = "literals", each = "{value}", escape = "c" }\n';
const PRELUDE = 'prelude.text = ""\n';

test('a profile with only a command has the documented defaults', () => {
  expect(profileOf(CAT)).toMatchObject({
    firstLine: 'blank',
    comment: '# {}',
    arguments: { as: 'argv', prefix: '', isUtf8Only: false, allowed: undefined },
    hasOwnShebang: false,
    needsUtf8Locale: false,
    extensions: [],
    build: undefined,
    repl: undefined,
  });
});

test('every key of format 1 is read into its field', () => {
  expect(profileOf(readFileSync(join(import.meta.dirname, '../../profile/format-1.toml'), 'utf8'))).toMatchObject({
    extensions: ['.mine'],
    alsoNamed: ['dash'],
    programVariable: 'MINE_SHELL',
    install: { apt: 'dash' },
    valueOptions: ['-o'],
    operandExtensions: ['.lib'],
    defaultOptions: { '-o': 'errexit' },
    firstLine: 'drop',
    tolerates: ['bom', 'crlf'],
    copyName: 'body.sh',
    needsUtf8Locale: true,
    prelude: { file: 'prelude.sh' },
    template: { text: 'greet world\n' },
    variables: { GREETING: 'hello' },
    arguments: { as: 'variables', prefix: 'WORD', count: 'WORDS', isUtf8Only: true },
    build: { printsInputs: true, isInPlace: false, watchFiles: ['${HOME}/.minerc'], watchVariables: ['MINE_FLAGS'] },
  });
});

test.each([
  ['a build runs its output by default', BUILD, { command: ['{output}'] }],
  [
    'a build may have later commands',
    `${BUILD}then = [["ld", "{build}"]]`,
    { build: { laterCommands: [['ld', '{build}']] } },
  ],
  [
    "a build's file may name the script",
    '[build]\ncommand = ["make"]\nfiles.a = "{source}"',
    { build: { command: ['make'] } },
  ],
  ['a driver needs no placeholder', 'command = ["javac"]\ndriver = "java"', { driver: 'java' }],
  ['{name} names the script', 'command = ["a", "{name}", "{cache}"]', { command: ['a', '{name}', '{cache}'] }],
  ['{script} names the script', 'command = ["a", "{script:c}"]', { command: ['a', '{script:c}'] }],
  ['{prelude} names the script', `command = ["a", "{prelude}"]\n${PRELUDE}`, { prelude: { text: '' } }],
  ['line 1 may be replaced', `${CAT}first-line.replace = "#"`, { firstLine: { replace: '#' } }],
  [
    'variables are ARG1 and ARGC by default',
    `${CAT}arguments.as = "variables"`,
    { arguments: { prefix: 'ARG', count: 'ARGC' } },
  ],
  [
    'literals may have a table of escapes',
    `${CAT}${PRELUDE}arguments = { as = "literals", each = "{value}", escape.a = "b" }`,
    { arguments: { escapes: new Map([[97, 'b']]) } },
  ],
  [
    'literals need no escapes if the characters are limited',
    `${CAT}${PRELUDE}arguments = { as = "literals", each = "{value}", allow = "01" }`,
    { arguments: { allowed: '01', escapes: new Map() } },
  ],
  [
    'the prompt inherits no prelude or arguments',
    `${CAT}${PRELUDE}arguments.prefix = "+"\nrepl.command = ["a"]`,
    { repl: { command: ['a'], prelude: undefined, arguments: { prefix: '' } } },
  ],
])('%s', (_, toml, expected) => {
  expect(profileOf(toml)).toMatchObject(expected);
});

test.each([
  ['comand is unknown', 'comand = ["cat", "{source}"]', 'Did you mean command?'],
  ['zzzzzz is unknown', `${CAT}zzzzzz = 1`, 'The keys here are format, '],
  ['command is missing', 'extensions = []'],
  ['command must be an array of strings', 'command = "cat {source}"'],
  ['extensions must be an array of strings', `${CAT}extensions = [1]`],
  ['command must start with a program', 'command = ["", "{source}"]'],
  ['command holds a NUL character', 'command = ["a\\u0000"]'],
  ['command does not name the script', 'command = ["cat"]'],
  ['build.command does not name the script', 'build.command = ["make"]'],
  ['command cannot use {sorce}', 'command = ["cat", "{sorce}"]', '{source}'],
  ['command cannot use {prelude}', 'command = ["cat", "{prelude}"]'],
  ['command cannot use {output}', 'command = ["{output}"]'],
  ['build.command cannot use {name}', 'build.command = ["cc", "{name}"]'],
  ['command has the unknown filter "xml"', 'command = ["cat", "{source:xml}"]'],
  ['command must have "{options}" as a word of its own', 'command = ["cat", "-{options}", "{source}"]'],
  ['command must have "{options}" as a word of its own, after the program', 'command = ["{options}", "{source}"]'],
  ['format is 2', `${CAT}format = 2`, 'Upgrade'],
  ['extensions holds "x"', `${CAT}extensions = ["x"]`],
  ['extensions holds ".a.b"', `${CAT}extensions = [".a.b"]`],
  ['first-line cannot be "remove"', `${CAT}first-line = "remove"`, 'keep, blank, drop'],
  ['first-line.replace is missing', `${CAT}first-line = {}`],
  ['tolerates cannot be "cr"', `${CAT}tolerates = ["cr"]`],
  ['copy-name must be a plain file name', `${CAT}copy-name = "../x"`],
  ['build.files... must be a plain file name', `${BUILD}files.".." = ""`],
  ['variables.A must be a string', `${CAT}variables.A = 1`],
  ['variables.A=B is not the name of a variable', `${CAT}variables."A=B" = ""`],
  ['variables must be a table', `${CAT}variables = []`],
  ['utf8-locale must be true or false', `${CAT}utf8-locale = "yes"`],
  ['comment needs {}', `${CAT}comment = "#"`],
  ['prelude needs either file or text', `${CAT}prelude = { file = "a", text = "b" }`],
  ['template needs either file or text', `${CAT}template = {}`],
  ['prelude is missing', `${CAT}${LITERALS}`],
  ['prelude is missing', `${CAT}compile-prelude = ["cc"]`],
  ['arguments.escape is missing', `${CAT}[arguments]\nas = "literals"\neach = "{value}"`],
  ['arguments.each is missing', `${CAT}arguments.as = "literals"`],
  ['arguments.each needs {value}', `${CAT}arguments = { as = "literals", each = "x" }`],
  ['arguments.escape cannot be "line"', `${CAT}${LITERALS.replace('"c"', '"line"')}`],
  ['arguments.escape.ab must be one ASCII character', `${CAT}${LITERALS.replace('"c"', '{ ab = "" }')}`],
  ['arguments.allow must list one or more ASCII characters', `${CAT}arguments.allow = "é"`],
  ['arguments.count is not the name of a variable', `${CAT}arguments = { as = "variables", count = "" }`],
  ['arguments.prefx is unknown', `${CAT}[arguments]\nprefx = "+"`, 'prefix'],
  ['build.command is missing', `${CAT}[build]\nwatch-files = []`],
  ['build.watch is unknown', `${BUILD}watch = []`],
  ['build.then must be an array of commands', `${BUILD}then = ["ld"]`],
  ['build.command cannot use a prelude with literals', `${PRELUDE}${LITERALS}build.command = ["cc", "{prelude}"]`],
  ['command cannot use {source} with in-place', `${CAT}${BUILD}in-place = true`],
  ['repl.command is missing', `${CAT}[repl]`],
  ['repl.prelude is missing', `${CAT}[repl]\n${CAT}${LITERALS}`],
])('reports that key %s', (problem, toml, advice = '') => {
  expect(thrownBy(() => profileOf(toml))).toMatchObject({
    message: expect.stringContaining(`mine.toml: key ${problem}`),
    advice: expect.stringContaining(advice),
  });
});
