import { expect, test } from 'vitest';
import { otherToolOf } from '../../src/invocation/other-tools.ts';
import { needLinux } from '../support/linux.ts';
import { sandboxFor } from '../support/sandbox.ts';

const OF_TCC = ['-fwrapv', '-fno-strict-aliasing', '-lm', '-ldl', '-lpthread'];

test.for([
  ['#!/usr/bin/env rust-script', { language: 'rust', dialect: 'rust-script', hasChecks: false }],
  ['#!/usr/bin/env -S rust-script -t nightly --dep a=1 -d b', { toolchain: 'nightly', crates: ['a=1', 'b'] }],
  ['#!/usr/bin/env -S cargo +nightly -q -Zscript', { dialect: 'cargo', toolchain: 'nightly', hasChecks: true }],
  ['#!/usr/bin/env -SRUSTC_BOOTSTRAP=1 cargo -Z script', { dialect: 'cargo', variables: { RUSTC_BOOTSTRAP: '1' } }],
  ['#!/usr/bin/env -S cargo -Zscript run --release --manifest-path', { dialect: 'cargo', hasChecks: false }],
  [
    '#!/usr/bin/env -S cargo -Zscript run -F x --target y --manifest-path',
    { features: ['-F', 'x'], ignored: ['--target y'] },
  ],
  ['#!/usr/bin/env -S rust-script --test -w time', { options: ['--test'], ignored: ['-w time'] }],
  ['#!/usr/bin/env run-cargo-script', { dialect: 'rust-script', edition: '2015' }],
  [
    '//usr/bin/env go run -ldflags "-X a=$USER" -exec env 2>/dev/null "$0" b.go "$@"',
    { options: ['b.go'], ignored: ['-ldflags -X a=$USER', '-exec env'] },
  ],
  ['#!/usr/bin/env -S go run example.com/gorun@latest', { language: 'go' }],
  ['#!/usr/bin/tcc -run -D V=2 -b', { options: ['-D', 'V=2', ...OF_TCC], ignored: ['-b'] }],
  [
    '#!/usr/bin/env -S kotlinc-jvm -J-ea -Dword=given -script',
    { language: 'kotlin', options: ['-J-ea', '-Dword=given'] },
  ],
  ['#!/usr/bin/env -S jbang --source-type kotlin', { language: 'kotlin' }],
  ['#!/usr/bin/env -S jbang -T groovy', { ignored: ['--source-type groovy'] }],
  ['#!/usr/bin/env -S kscript -s -t', { ignored: ['-t'] }],
  ['#! /usr/bin/gorun', { language: 'go' }],
  ['/// 2>/dev/null ; gorun "$0" "$@" ; exit $?', { language: 'go' }],
  ['///usr/bin/true; exec /usr/bin/env go run -tags x "$0" "$@"', { language: 'go', options: ['-tags', 'x'] }],
  ['///usr/bin/env jbang --quiet "$0" "$@" ; exit $?', { name: 'jbang', words: ['--quiet'] }],
  ['#!/usr/bin/env -S java --source 25 --enable-preview', { language: 'java', jdk: '25+' }],
  ['#!/usr/bin/tcc -run -Wl,-z,now -Wall', { language: 'c', options: ['-Wl,-z,now', ...OF_TCC], ignored: [] }],
  ['#!/usr/bin/env -S rustup run nightly cargo -Zscript', { dialect: 'cargo', toolchain: 'nightly' }],
  ['#!/usr/bin/env -S cargo\\_-qZscript -Zbuild-std # a comment', { dialect: 'cargo', ignored: ['-Z build-std'] }],
  ['#!/usr/bin/env -S cargo -Zscript r -qr --manifest-path', { hasChecks: false, ignored: [] }],
  ['#!/usr/bin/env -S cargo -Zscript run --profile release --manifest-path', { hasChecks: false, ignored: [] }],
  ['#!/usr/bin/env -S rust-script -cf -ditoa -t=beta', { crates: ['itoa'], toolchain: 'beta', ignored: [] }],
  ['#!/usr/bin/env -S -u A B=${C} D="e f" rust-script', { variables: { D: 'e f' }, unsupported: ['-u A', 'B=${C}'] }],
  ['/*usr/bin/env go run "$0" "$@"; exit $? #*/', { language: 'go', unsupported: [] }],
  ['//bin/true; export A=1; cd / && go run ${BASH_SOURCE[0]} $@', { variables: { A: '1' }, unsupported: ['cd /'] }],
  ['//bin/env go run "$(dirname "$0")/a.go" "$0" ${0%/*}/b.go "$@"', { options: ['a.go', 'b.go'], unsupported: [] }],
  ['//bin/env go run "$(dirname $0)" "$@"', { unsupported: ['$(dirname $0)'] }],
  [
    '//bin/env go run -ldflags "-X a=;" "$(realpath "$0")" -- "$@"',
    { options: ['-ldflags', '-X a=;'], unsupported: ['the argument --'] },
  ],
  ['///usr/bin/env jbang "$0" -- serve "$@" 2>&1; exit', { unsupported: ['the argument serve'] }],
])('%s is known', ([line, expected]) => {
  expect(otherToolOf(line)).toMatchObject(expected);
});

test.for([
  '#!/bin/sh',
  '#!/usr/bin/env shebang-run java',
  '///usr/bin/env shebang-run go "$0" "$@"; exit',
  '#!/usr/bin/env -S java -jar',
  '#!/usr/bin/env -S cargo make --makefile',
  '#!/usr/bin/env nix-shell -i rust-script',
  '#!/usr/bin/env constructor',
  '// run it with go run',
  '/*usr/bin/env go run "$0" "$@"; exit',
  '#!/usr/bin/env -S rustup run nightly rustc',
  '#![allow(unused)] // cargo',
])('%s is not', (line) => {
  expect(otherToolOf(line)).toBeUndefined();
});

const TCC =
  '#!/usr/bin/tcc -run\n#include <math.h>\n#include <stdio.h>\nint main(int n, char **v) { printf("%s %g", v[1], sqrt(n * 8)); }\n';

test.for([
  ['tool', 0o755],
  ['tool', 0o644],
  ['tool.jsh', 0o755],
])('every command knows such a script, named %s with mode %o', async ([name, mode], context) => {
  const box = sandboxFor(context, 'native');
  box.write(`a/${name}`, TCC, mode);
  const file = `./a/${name}`;
  const said = async (...words) => {
    const { status, stderr } = await box.run(['shebang-run', ...words]);
    return `${status} ${stderr}`;
  };
  expect(await said('cache', 'warm', file)).toMatch(/^0 1 script ready/);
  expect(await said('cache', 'warm', 'a')).toMatch(/^0 1 script ready/);
  expect(await said('check', file)).toBe('0 1 script checked, 0 findings.\n');
  expect(await said('lock', file)).toMatch(/^0 .* has no libraries/);
  expect(await box.output(['shebang-run', file, 'Ada'])).toBe('Ada 4');
  expect(await box.output(['shebang-run', 'explain', file])).toMatch(/^language +c \(from line 1\)$/m);
  await said('export', file, '-o', 'out');
  expect(await box.output(['./out', 'Bo'])).toBe('Bo 4');
});

test('a script for tcc loads a library from where -L finds it, and its numbers wrap', async (context) => {
  needLinux('a library named .so');
  const box = sandboxFor(context, 'native');
  box.write('a/lib/n.c', 'int n(void) { return 2147483647; }');
  await box.output(['cc', '-shared', '-fPIC', 'a/lib/n.c', '-o', 'a/lib/libn.so']);
  box.write(
    'a/s',
    '#!/usr/bin/tcc -run -Llib -ln\nint n(void);\nint main() { int i = n(); return i + 1 < i ? 7 : 8; }',
  );
  expect(await box.run(['shebang-run', 'a/s'])).toMatchObject({ status: 7, stderr: '' });
});

test('a script runs with the variables of its line 1', async (context) => {
  const box = sandboxFor(context, 'native');
  box.write('s', '#!/usr/bin/env -S N=7 tcc -run\n#include <stdlib.h>\nint main() { return atoi(getenv("N")); }');
  for (const N of ['1', '2']) expect((await box.run(['shebang-run', 's'], { env: { N } })).status).toBe(7);
});

test('an interpreter that merely is a script stays an interpreter', async (context) => {
  const box = sandboxFor(context, 'native');
  box.write('show', '#!/bin/sh\ncat "$1"');
  expect(await box.output(['shebang-run', './show', box.write('text', 'words')])).toBe('words');
});

test('a named file that is passed over is told why', async (context) => {
  const box = sandboxFor(context, 'native');
  box.write('notes', 'words');
  for (const command of [['check'], ['cache', 'warm']]) {
    expect(await box.run(['shebang-run', ...command, 'notes'])).toMatchObject({
      status: 0,
      stderr: expect.stringMatching(/^notes is passed over: its first line/),
    });
  }
});

test('an option of line 1 that is not obeyed is a warning and a finding', async (context) => {
  const box = sandboxFor(context, 'native');
  const script = box.write('s', TCC.replace('tcc -run', 'env -S -u A tcc -run -b'));
  const problems = (start) =>
    ["tcc's option -b", '-u A on this line']
      .map((part) => `${start} ${part} is not supported, and is ignored\n`)
      .join('');
  expect(await box.run(['shebang-run', script, 'a'])).toMatchObject({
    stdout: 'a 4',
    stderr: problems(`${script}:1: warning:`),
  });
  expect(await box.run(['shebang-run', 'check', 's'])).toMatchObject({ status: 1, stdout: problems('s:1:') });
});

test.for([
  [
    '#!/usr/bin/env -S A=1 luajit -joff',
    [],
    ':1: warning: this line is for luajit, and its options are ignored: A=1 -joff',
  ],
  ['#!/usr/bin/lua -W', [], ':1: warning: this line is for lua, and its options are ignored: -W'],
  ['#!/usr/bin/lua -W', ['lua', '-W'], undefined],
  ['#!/usr/bin/env luajit', [], undefined],
  ['#!/usr/bin/env -S -i runner', [], ':1: warning: this line is for runner, and its options are ignored: -i'],
  ['#!/usr/bin/runner -e', [], ':1: warning: this line is for runner, and its options are ignored: -e'],
  [
    '#!/usr/bin/env nix-shell\n--[[\n#!nix-shell -i lua\n]]',
    [],
    ':1: warning: this line is for Nix, whose options and packages are ignored',
  ],
])(
  'the run that plans a script with %s and the words %j tells what it drops',
  async ([line, words, warning], context) => {
    const box = sandboxFor(context, 'native', 'lua');
    const script = box.write('s.lua', `${line}\nio.write(1)`);
    const stderr = warning ? `${script}${warning}\n` : '';
    expect(await box.run(['shebang-run', ...words, script])).toMatchObject({ stdout: '1', stderr });
  },
);

test('a plain comment with a $0 is for no program', async (context) => {
  const box = sandboxFor(context, 'native', 'cc');
  const script = box.write('s.c', '// usage: $0 FILE\nint main(void) { return 0; }');
  expect(await box.run(['shebang-run', script])).toMatchObject({ status: 0, stderr: '' });
});

test.for([
  ['s.lua', 'lua', 'nix-shell\r\n\r\n#! nix-shell -i lua\r', 'io.write(debug.getinfo(1).currentline)'],
  ['s.rs', 'rustc', 'nix\n#!nix shell nixpkgs#rustc\n#!nix --command run', 'fn main() { print!("{}", line!()) }'],
])("Nix's lines in %s are hidden, and no line moves", async ([name, tool, head, body], context) => {
  const box = sandboxFor(context, 'native', tool);
  expect(await box.run(['shebang-run', box.write(name, `#!/usr/bin/env ${head}\n${body}`)])).toMatchObject({
    stdout: '4',
    stderr: expect.stringMatching(/^\S+:1: warning: this line is for Nix, .*\n$/),
  });
});
