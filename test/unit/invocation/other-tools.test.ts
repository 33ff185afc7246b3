import { expect, test } from 'vitest';
import { otherToolOf } from '../../../src/invocation/other-tools.ts';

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
])('reads the tool and its options from %s', ([line, expected]) => {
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
])('finds no known tool in %s', (line) => {
  expect(otherToolOf(line)).toBeUndefined();
});
