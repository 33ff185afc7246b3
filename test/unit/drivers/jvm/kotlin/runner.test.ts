import { expect, onTestFinished, test } from 'vitest';
import {
  missesClassesHere,
  requireRunner,
  seesWorkingDirectory,
} from '../../../../../src/drivers/jvm/kotlin/runner.ts';
import { formatLock } from '../../../../../src/script/lock-file.ts';
import { CompileError, Failure } from '../../../../../src/system/failure.ts';
import { folderWith } from '../../../support/folder.ts';
import { jobOf } from '../../../support/job.ts';
import { jvmJobOf } from '../../../support/jvm.ts';

const OURS = '#!/usr/bin/env shebang-run kotlin\n';
const failure = new Failure('our reason', '');
const runnerFor = (name, text, options = [], files = { 'bin/kotlin': '' }) =>
  requireRunner(failure, jvmJobOf(text, { name, options, files }));

test.each([
  ['ends in .kts', 's.kts', OURS, []],
  ['has an option that only kotlin takes', 's', OURS, ['-nowarn']],
  ['imports by an absolute path', 's.kts', `${OURS}@file:Import("/a.kts")`, []],
  ['imports a neighbour, and has no shebang', 's.kts', '@file:Import("a.kts")', []],
])('a script that %s goes to kotlin', (_, name, text, options) =>
  expect(runnerFor(name, text, options)).toMatch(/\/bin\/kotlin$/),
);

test.each([
  ['has no extension', 's', OURS],
  ['imports a neighbour', 's.main.kts', `${OURS}@file:Import("near.kts")`],
  ['is for kscript', 's.kts', '#!/usr/bin/env kscript\n'],
])('a script that %s is told our reason', (_, name, text) => expect(() => runnerFor(name, text)).toThrow('our reason'));

test('a script with a lock is told our reason', () => {
  const lock = formatLock({ ecosystem: 'maven', requested: [], libraries: [] });
  expect(() => runnerFor('s.kts', OURS, [], { 'bin/kotlin': '', 's.kts.lock': lock })).toThrow('our reason');
});

test.each([
  ['a .kts file', '/s.kts', [], true],
  ['a .kts file with a class path', '/s.kts', ['-cp', 'a'], false],
  ['a file without an extension', '/s', [], false],
])('whether %s sees the working directory', (_, path, options, expected) => {
  expect(seesWorkingDirectory(jobOf('', { path, options }))).toBe(expected);
});

test.each([
  ['a class', "error: unresolved reference 'Tool'", 'Tool.class', true],
  ["a class, in an older compiler's words", 'error: Unresolved reference: Tool', 'Tool.class', true],
  ['a package', 'import p.q.Tool', 'p/q/A.class', true],
  ['a Kotlin module', "error: unresolved reference 'f'", 'META-INF/a.kotlin_module', true],
  ['another class', "error: unresolved reference 'Tool'", 'Other.class', false],
  ['a Kotlin module, for another error', 'error: syntax error', 'META-INF/a.kotlin_module', false],
])('whether a failed compilation misses %s in the working directory', (_, message, file, expected) => {
  const before = process.cwd();
  process.chdir(folderWith({ [file]: '' }));
  onTestFinished(() => process.chdir(before));
  expect(missesClassesHere(new CompileError(message), jobOf('', { path: '/s.kts' }))).toBe(expected);
});
