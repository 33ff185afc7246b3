import { existsSync, rmSync } from 'node:fs';
import { expect, test } from 'vitest';
import { variants } from '../../support/matrix.ts';
import { mavenSandbox } from '../../support/maven.ts';
import { expectFailure, SAVED_AS } from '../../support/sandbox.ts';
import { FORMAT_1, JUNIT } from './scripts.ts';

test('a lock of format 1 is written, and read however it was saved', async (context) => {
  const box = mavenSandbox(context);
  const script = box.script('s', 'jshell', JUNIT);
  await box.run(['shebang-run', 'lock', script]);
  expect(box.read('s.lock')).toBe(FORMAT_1);
  for (const save of variants(Object.values(SAVED_AS))) {
    box.write('s.lock', save(FORMAT_1));
    expect(await box.output([script])).toBe('is <1>');
  }
  expect(JSON.parse(await box.output(['shebang-run', 'explain', '--json', script])).libraries).toEqual([
    { name: 'junit:junit', version: '4.13.2' },
    { name: 'org.hamcrest:hamcrest-core', version: '1.3' },
  ]);
});

test.for([
  ['/open', 'jshell', '/open common.jsh', 'common.jsh'],
  ['//SOURCES', 'java', '//SOURCES Common.java', 'Common.java'],
])('a missing file of %s is named, and the lock stays whole', async ([, language, line, helper], context) => {
  const box = mavenSandbox(context);
  const script = box.script('ops', language, line);
  const problem = new RegExp(`ops:2: cannot find ${helper}`);
  box.write('ops.lock', FORMAT_1);
  for (const command of [[script], ['shebang-run', 'lock', script], ['shebang-run', 'lock', '--update', script]])
    expectFailure(await box.run(command), 125, problem, /the lock's junit:junit:4\.13\.2/);
  expectFailure(await box.run(['shebang-run', 'lock', '--check', script]), 1, problem);
  const checked = await box.run(['shebang-run', 'check', script]);
  expect(checked).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(new RegExp(`^\\S*ops:2: .*${helper}.*\n$`)),
  });
  expect(box.read('ops.lock')).toBe(FORMAT_1);

  rmSync(box.path('ops.lock'));
  expectFailure(await box.run(['shebang-run', 'lock', script]), 125, problem);
  expect(existsSync(box.path('ops.lock'))).toBe(false);
  box.write(helper, '//DEPS junit:junit:4.13.2\n');
  await box.run(['shebang-run', 'lock', script]);
  expect(box.read('ops.lock')).toBe(FORMAT_1);
});

test('a script that writes the file that it opens can be locked, unless the lock would lose a library', async (context) => {
  const box = mavenSandbox(context);
  const body = '/open PRINTING\nFiles.writeString(Path.of("made.jsh"), "")\n/open made.jsh';
  const script = box.script('s', 'jshell', `//DEPS junit:junit:4.13.2\n${body}`);
  expect((await box.run(['shebang-run', 'lock', script])).status).toBe(0);
  box.script('s', 'jshell', body);
  expectFailure(await box.run(['shebang-run', 'lock', script]), 125, /s:4: cannot find made\.jsh/, /remove the lock/);
  expect(box.read('s.lock')).toBe(FORMAT_1);
});

test('a folder stands for the scripts in it, and one that fails does not stop the others', async (context) => {
  const box = mavenSandbox(context);
  box.script('a', 'jshell', '//DEPS nonsense');
  box.script('deep/s', 'jshell', JUNIT);
  box.script('plain', 'jshell', '1');
  box.write('notes.txt', 'no script');
  const lock = (...words) => box.run(['shebang-run', 'lock', ...words, '.']);
  expect(await lock('--check')).toMatchObject({ status: 1, stderr: expect.stringContaining('deep/s has no lock') });
  expect(await lock()).toMatchObject({ status: 1, stderr: expect.stringContaining('a:2: nonsense is not') });
  expect(box.read('deep/s.lock')).toBe(FORMAT_1);
  rmSync(box.path('a'));
  expect(await lock('--check')).toMatchObject({
    status: 0,
    stderr: 'The lock of deep/s fits.\nPassed over 1 script without libraries.\n',
  });
});

test('the lock keeps the libraries of a source whose path has a variable that is not set', async (context) => {
  const box = mavenSandbox(context);
  const script = box.script('ops', 'java', '//SOURCES ${env.OPS_LIBRARY}/Common.java');
  box.write('ops.lock', FORMAT_1);
  expectFailure(await box.run(['shebang-run', 'lock', script]), 125, /ops:2: .*OPS_LIBRARY.* is not set/);
  expect(box.read('ops.lock')).toBe(FORMAT_1);
});

test("the lock keeps the libraries of a Kotlin script's missing source", async (context) => {
  const box = mavenSandbox(context);
  const script = box.script('ops', 'kotlin', '//SOURCES common.kt');
  box.write('ops.lock', FORMAT_1);
  for (const command of [
    ['shebang-run', 'lock', script],
    ['shebang-run', 'lock', '--update', script],
  ])
    expectFailure(await box.run(command), 125, /ops:2: cannot find common\.kt/, /the lock's junit:junit:4\.13\.2/);
  expect(box.read('ops.lock')).toBe(FORMAT_1);
});
