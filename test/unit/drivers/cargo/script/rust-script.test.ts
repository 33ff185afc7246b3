import { expect, test } from 'vitest';
import {
  candidateSourcesOf,
  endOfComment,
  MAIN_OPENING,
  packageNameOf,
  rustScriptVariables,
} from '../../../../../src/drivers/cargo/script/rust-script.ts';
import { scriptOf } from '../../../support/job.ts';

test.each([
  ['fn main', 'fn  main() {}'],
  ['no_main', '#![no_main]'],
  ['main after a block', 'mod a { fn b() {} } fn main() {}'],
  ['main after a brace in a character', "const C: char = '{'; fn main() {}"],
  ['main after a quote in a character', `const C: char = '"'; fn main() { "" }`],
  ['main after a raw string that ends in a backslash', 'const S: &str = r"\\"; fn main() { "" }'],
  ['main after a comment', '/* { */ fn main() {}'],
])('a script with %s is compiled only as written', (_, code) => expect(candidateSourcesOf(code)).toEqual([code]));

test.each([
  ['a line comment', '// fn main'],
  ['a nested comment', '/* /* */ fn main */'],
  ['a string', '"\\" fn main"'],
  ['a raw string', 'r#"" fn main"#'],
  ['a raw byte string', 'br#"" fn main"#'],
  ['a module', 'mod a { fn main() {} }'],
  ['a longer name', 'fn main_loop() {}'],
])('main in %s does not count', (_, code) => {
  expect(candidateSourcesOf(code)).toEqual([code, `${MAIN_OPENING}${code}\n} Ok(()) }\n`]);
});

test('the body loses its shebang, but not an attribute', () => {
  expect(candidateSourcesOf('#!/bin/x\na')[1]).toBe(`${MAIN_OPENING}\na\n} Ok(()) }\n`);
  expect(candidateSourcesOf('#![a]')[1]).toContain('#![a]');
});

test.each([
  ['a plain comment', 'a/* */b', 6],
  ['a nested comment', 'a/*/**/*/b', 9],
  ['an unclosed comment', 'a/* b', 5],
])('the end of %s', (_, text, end) => expect(endOfComment(text, 1)).toBe(end));

test.each([
  ['tool.rs', 'tool'],
  ['a b.rs', 'a-b'],
  ['a_b c', 'a_b_c'],
  ['01-tool', 'tool'],
  ['_a', '_a'],
  ['123', 'package'],
  ['é', 'é'],
  ['builder', 'builder'],
  ['build', 'build-script'],
  ['deps', 'deps-script'],
  ['examples', 'examples-script'],
  ['incremental', 'incremental-script'],
])('the package of the file %s is %s', (file, name) => expect(packageNameOf(scriptOf('', `/s/${file}`))).toBe(name));

test('a stream is named script', () => expect(packageNameOf({ path: '/dev/stdin', isStream: true })).toBe('script'));

test("rust-script's variables", () => {
  expect(rustScriptVariables(scriptOf('', '/s/1 My-Tool.rs'))).toEqual({
    RUST_SCRIPT_PATH: '/s/1 My-Tool.rs',
    RUST_SCRIPT_BASE_PATH: '/s',
    RUST_SCRIPT_SAFE_NAME: '1 My-Tool',
    RUST_SCRIPT_PKG_NAME: '_1_my-tool',
  });
});
