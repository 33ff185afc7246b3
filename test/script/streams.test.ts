// Scripts that are no file. The contract suite holds every language to them.
import { readdirSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { bracketed, expectFailure, LAUNCHERS, SAVED_AS, SH_ARGS, sandboxFor } from '../support/sandbox.ts';

test('an edit of a Rust module is noticed, though rustc read it beside a copy', async (context) => {
  const box = sandboxFor(context, 'native', 'rustc');
  const input = 'mod near;\nfn main() { print!("{} {}", near::WORD, near::FILE) }';
  for (const word of ['one', 'two']) {
    box.write('near.rs', `pub const WORD: &str = "${word}"; pub const FILE: &str = file!();`);
    expect(await box.output(['shebang-run', 'rust', '-'], { input })).toBe(`${word} ${box.path('near.rs')}`);
  }
});

describe.each(LAUNCHERS)('by the %s launcher', (launcher) => {
  test.for([
    ['a here-document', 'shebang-run sh - "$@" <<EOF\n$(cat s)\nEOF'],
    ['a pipe', 'cat s | shebang-run sh - "$@"'],
    ['a redirected file', 'shebang-run sh - "$@" < s'],
    ['what is left of a redirected file', '(echo exit; cat s) > t; { read -r line; shebang-run sh - "$@"; } < t'],
    ['/dev/stdin', 'cat s | shebang-run sh /dev/stdin "$@"'],
    ['- after options and --', 'cat s | shebang-run sh -e -- - "$@"'],
    ['a pipe that names its language', '(echo "#!/usr/bin/env shebang-run sh"; cat s) | shebang-run - "$@"'],
  ])('a script is read from %s, and a file among its arguments is only an argument', async ([, code], context) => {
    const box = sandboxFor(context, launcher);
    box.write('s', SH_ARGS);
    const words = ['s', '-', '--', 'a b'];
    expect(await box.bash(code, ...words)).toMatchObject({ status: 0, stdout: bracketed(words), stderr: '' });
  });

  test.for([
    ['process substitution', 'shebang-run sh <(cat s) a'],
    ['process substitution after an option', 'shebang-run sh -e <(cat s) a'],
    ['a here-document on descriptor 3', 'shebang-run sh /dev/fd/3 a 3<<EOF\n$(cat s)\nEOF'],
    ['a deleted file on descriptor 4', '{ rm s; shebang-run sh /dev/fd/4 a; } 4< s'],
    ['a named pipe', 'mkfifo p; cat s > p & shebang-run sh p a'],
    ['a named pipe that names its language', 'mkfifo p; (echo "# shebang-run: sh"; cat s) > p & shebang-run p a'],
  ])('%s leaves stdin to the script', async ([, code], context) => {
    const box = sandboxFor(context, launcher);
    box.write('s', 'echo "$1 $SHEBANG_RUN_DIRECTORY"; cat');
    const result = await box.run(['bash', '-c', code], { input: 'input' });
    expect(result).toMatchObject({ status: 0, stdout: `a ${box.directory}\ninput`, stderr: '' });
  });

  test("after an unknown interpreter's option, a stream is its value if a file follows", async (context) => {
    const box = sandboxFor(context, launcher);
    box.write('s', 'one\ntwo\n');
    expect(await box.output(['shebang-run', 'grep', '-f', '-', 's'], { input: 'two\n' })).toBe('two\n');
  });

  test('each run gets the text that it is fed, and the same text is compiled once', async (context) => {
    const box = sandboxFor(context, launcher, 'cc');
    box.env.CC = box.write('counting-cc', '#!/bin/sh\n[ "$1" != -O2 ] || echo >> "$0.log"; exec cc "$@"');
    for (const status of [3, 4, 3, 4]) {
      const input = `int main(void) { return ${status}; }\n`;
      expect(await box.run(['shebang-run', 'c', '-'], { input })).toMatchObject({ status, stderr: '' });
    }
    expect(box.read('counting-cc.log')).toBe('\n\n');
    expect(readdirSync(box.directory).sort()).toEqual(['counting-cc', 'counting-cc.log']);
  });

  test('text as editors save it runs as the clean text', async (context) => {
    const box = sandboxFor(context, launcher);
    for (const save of Object.values(SAVED_AS))
      expect(await box.output(['shebang-run', 'sh', '-', 'a'], { input: save(`${SH_ARGS}\n`) })).toBe('[a]\n');
  });

  test('a slow writer is waited for, even on a non-blocking pipe', async (context) => {
    const box = sandboxFor(context, launcher, 'perl');
    const unblock = 'use Fcntl; fcntl(STDIN, F_SETFL, O_NONBLOCK); exec @ARGV';
    const result = await box.bash('(printf ec; sleep 1; echo ho late) | perl -e "$1" shebang-run sh -', unblock);
    expect(result).toMatchObject({ status: 0, stdout: 'late\n', stderr: '' });
  });

  test('a script can be typed at a terminal', async (context) => {
    const box = sandboxFor(context, launcher, 'script');
    const { child, printed } = box.terminal('shebang-run sh -');
    child.stdin.write('echo $((6 * 7))\n\x04');
    await printed('42');
  });

  test.for([
    ['yes | shebang-run sh -', /^shebang-run: - is larger than 64 MiB/],
    ['shebang-run sh <(yes)', /\/dev\/fd\/\d+ is larger than 64 MiB/],
    ['shebang-run sh - < /usr/bin/true', /- is a binary file/],
    ['shebang-run sh - < .', /cannot read -: /],
    ['echo 1 | shebang-run -', /cannot tell the language of -/, /shebang-run LANGUAGE -/],
    ['echo "# shebang-run: \'" | shebang-run sh -', /: -:1:16: unclosed/],
  ])('%s fails clearly', async ([code, problem, advice], context) => {
    expectFailure(await sandboxFor(context, launcher).bash(code), 125, problem, advice);
  });
});
