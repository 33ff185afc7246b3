import { expect, test } from 'vitest';
import { readMessages } from '../../../src/commands/lsp/compiler-output.ts';
import { toDiagnostic } from '../../../src/commands/lsp/diagnostics.ts';
import { sharingSandboxFor } from '../../support/sandbox.ts';

test.for([
  ['c', 'cc', 'struct s { int n; } f(void) { return "o, ps"; }', '"o, ps"'],
  ['rust', 'rustc', 'fn main() { let _n: i32 = "日本 x"; }', '"日本 x"'],
  ['rust', 'rustc', 'fn main() { let _n: i32 = String::from("a").len(); }', 'String::from("a").len()'],
  ['go', 'go', 'package main; var n int = "o\\"ps"; func main() {}', '"o\\"ps"'],
  ['java', 'javac', 'class A { int count = "o, ps"; }', '"o, ps"'],
])("the error of %s's compiler (%s) in %s covers %s", async ([language, compiler, line, marked], context) => {
  const box = sharingSandboxFor(context, compiler);
  const path = box.script('a', language, line);
  const [message] = readMessages((await box.run([path])).stderr);
  const { start, end } = toDiagnostic(message, { path, text: box.read('a') }).range;
  expect([start.line, line.slice(start.character, end.character)]).toEqual([1, marked]);
});
