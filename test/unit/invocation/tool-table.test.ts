import { expect, test } from 'vitest';
import { TOOLS } from '../../../src/invocation/tool-table.ts';

function meaningOf(command, after = []) {
  const [name, ...words] = command.split(' ');
  return TOOLS[name](words, after);
}

test.each([
  ['rust-script', { language: 'rust', dialect: 'rust-script', hasChecks: false, crates: [], ignored: [] }],
  ['rust-script --debug', { hasChecks: true, options: [], ignored: [] }],
  ['rust-script --test', { hasChecks: true, options: ['--test'], ignored: [] }],
  ['rust-script -t a --toolchain b', { toolchain: 'b', ignored: [] }],
  ['rust-script --dep=a -d b=1', { crates: ['a', 'b=1'], ignored: [] }],
  ['rust-script --force --cargo-output -c -f --', { ignored: [] }],
  ['rust-script -b a --base-path b --pkg-path c', { ignored: ['-b a', '--base-path b', '--pkg-path c'] }],
  ['rust-script --wrapper a --features b', { ignored: ['--wrapper a', '--features b'] }],
  [
    'cargo +beta script -d a',
    { dialect: 'rust-script', edition: '2015', toolchain: 'beta', crates: ['a'], ignored: [] },
  ],
  ['cargo -Zscript', { language: 'rust', dialect: 'cargo', hasChecks: true, isOffline: false, ignored: [] }],
  ['cargo run --offline', { isOffline: true, ignored: [] }],
  ['cargo run --profile=release', { hasChecks: false, ignored: [] }],
  ['cargo run --profile dev', { hasChecks: true, ignored: [] }],
  ['cargo run --profile bench', { hasChecks: true, ignored: ['--profile bench'] }],
  ['cargo -Fa --features b', { features: ['-F', 'a', '--features', 'b'], ignored: [] }],
  ['cargo --all-features --no-default-features', { features: ['--all-features', '--no-default-features'] }],
  ['cargo -vj2 --jobs 2 --color never --target-dir t --quiet --verbose -Zunstable-options', { ignored: [] }],
  ['cargo -C a --config b', { ignored: ['-C a', '--config b'] }],
  ['rustup run --install beta cargo', { dialect: 'cargo', toolchain: 'beta' }],
  ['rustup run beta cargo +nightly', { toolchain: 'nightly' }],
  ['go run -race -mod mod --gcflags -N', { language: 'go', options: ['-race', '-mod', 'mod', '--gcflags', '-N'] }],
  ['go run tools/a.go', { options: ['a.go'] }],
  ['go run -C a -overlay b *.go', { options: [], ignored: ['-C a', '-overlay b', '*.go'] }],
  ['tcc -run -w -g -O2 -Wall', { language: 'c', loadsInPlace: true, ignored: [] }],
  ['jbang', { language: 'java', goesByExtension: true, ignored: [] }],
  ['jbang --jsh', { language: 'jshell' }],
  ['jbang -T jshell', { language: 'jshell' }],
  ['java', { language: 'java', jdk: undefined }],
  ['java --source 11 --source=1.8', { jdk: '8+' }],
  ['jshell -s', { language: 'jshell' }],
  ['kotlin -Da --', { language: 'kotlin', options: ['-Da'] }],
  ['kotlinc -Da -script --', { language: 'kotlin', options: ['-Da'] }],
  ['kscript --silent -- -i', { language: 'kotlin', ignored: ['-i'] }],
])('what `%s` asks for', (command, expected) => {
  expect(meaningOf(command)).toMatchObject(expected);
});

test.each(['cargo build', 'rustup show beta cargo', 'rustup run beta toString', 'go build', 'java -jar', 'kotlinc'])(
  '`%s` runs no script',
  (command) => {
    expect(meaningOf(command)).toBeUndefined();
  },
);

test('cargo eval follows rust-script, without the old edition of cargo script', () => {
  const { dialect, edition } = meaningOf('cargo eval');
  expect([dialect, edition]).toEqual(['rust-script', undefined]);
});

test('a source type for JBang wins over the extension', () => {
  expect(meaningOf('jbang --source-type java')).toEqual({ language: 'java' });
});

test('the options of a package that go runs are not build options', () => {
  expect(meaningOf('go run -race example.com/gorun')).toEqual({ language: 'go' });
});

test("go's sources after the script end at the first other word", () => {
  const expected = { options: ['a.go'], fixedArguments: ['x', 'b.go'] };
  expect(meaningOf('go run', ['dir/a.go', 'x', 'b.go'])).toMatchObject(expected);
});

test.each(['-U A', '-I a', '-L a', '-l a', '-include a', '-isystem a', '-std=c11', '-pthread', '-funsigned-char'])(
  "tcc's %s goes to the C compiler",
  (option) => {
    expect(meaningOf(`tcc ${option}`).options.join(' ')).toBe(
      `${option} -fwrapv -fno-strict-aliasing -lm -ldl -lpthread`,
    );
  },
);
