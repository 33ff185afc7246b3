import { describe, expect, test } from 'vitest';
import { which } from '../support/programs.ts';
import { BOTH_LAUNCHERS, sandboxFor } from '../support/sandbox.ts';

describe.each([...BOTH_LAUNCHERS, 'execve'])('an interpreter with no profile, by the %s launcher', (launcher) => {
  test.for([
    ['gets a copy with line 1 blank', 'cat', [], '\nbody\n'],
    ['gets no line 1 with --drop-line', '--drop-line cat', [], 'body\n'],
    ['gets the copy where {} stands', 'cat {} -', ['after'], '\nbody\nstdin\nafter\n'],
    ['gets the body on stdin with --stdin', '--stdin --drop-line cat -', ['after'], 'body\nafter\n'],
    ["gets a copy with the script's base name", 'basename', [], 'my script.txt\n'],
  ])('%s', async ([, words, scriptArguments, expected], context) => {
    const box = sandboxFor(context, launcher);
    box.write('after', 'after\n');
    const script = box.write('my script.txt', `#!/usr/bin/env -S shebang-run ${words}\nbody\n`);
    for (const _ of ['cold', 'warm'])
      expect(await box.output([script, ...scriptArguments], { input: 'stdin\n' })).toBe(expected);
  });

  test('keeps a first line that is no shebang, and passes over words that are no files', async (context) => {
    const box = sandboxFor(context, launcher);
    box.write('notes', 'one\ntwo\n', 0o644);
    expect(await box.output(['shebang-run', '--drop-line', 'head', '-n', '1', 'notes'])).toBe('one\n');
  });

  test('a launcher option sets a profile of the same name aside', async (context) => {
    const box = sandboxFor(context, launcher);
    box.profile('cat', 'command = ["false", "{source}"]');
    expect(await box.output([box.write('s', '#!/usr/bin/env -S shebang-run --drop-line cat\nbody')])).toBe('body');
  });
});

test.for([
  ['test', 'ops', '#!/usr/bin/env shebang-run jshell\n', 'jshell'],
  ['true', 's.cpp', '', 'c++'],
])('each run says that %s, which is no interpreter, runs on %s', async ([program, name, text, language], context) => {
  const box = sandboxFor(context, 'native');
  box.write(name, text);
  const stderr = `shebang-run: running ${which(program)} on ${name}; to run it as ${language}, write \`shebang-run ${language} ${name}\`\n`;
  await box.bash('sleep 0.03');
  for (const _ of ['first', 'second'])
    expect(await box.run(['shebang-run', program, name])).toMatchObject({ status: 0, stderr });
});

test('nothing is said of a known interpreter', async (context) => {
  const box = sandboxFor(context, 'native', 'perl');
  box.write('s.pl', '');
  expect(await box.output(['shebang-run', 'perl', 's.pl'])).toBe('');
});
