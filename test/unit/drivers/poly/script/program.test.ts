import { describe, expect, test } from 'vitest';
import { Program } from '../../../../../src/drivers/poly/script/program.ts';
import { folderWith } from '../../../support/folder.ts';
import { probeWith } from '../../../support/job.ts';
import { range } from '../../../support/ranges.ts';

const FILES = {
  'a.sml': 'val a = 1',
  'b.ML': 'val b = 1',
  'lib/c': 'use "d.sml"; val c = 1',
  'lib/d.sml': 'val d = 1',
  'loop.sml': 'use "s"',
};

function programOf(text, files = undefined) {
  const folder = files ? folderWith({ ...files, s: text }) : '/d';
  return new Program(`${folder}/s`, Buffer.from(text), folder, probeWith());
}
/** The one-letter values that the program declares, where `z` is declared after `code`. */
const valuesAfter = (code) =>
  programOf(`${code}; val z = 1`, FILES)
    .text.match(/(?<=val )[a-z](?= =)/g)
    ?.join('') ?? '';

test.each([
  ['semicolons become line ends', 'val a = 1; val b = 2', 'val a = 1\n val b = 2\n'],
  ['an expression becomes a declaration', '1 + 1;', 'val it = 1 + 1\n'],
  ['empty units are left out', '(* a *);;', ''],
  ['the shebang line becomes spaces', '#!a\nval a = 1', '   \nval a = 1\n'],
  ['an open comment is kept for the compiler to report', '(* a', '(* a\n'],
])('%s', (_, text, expected) => expect(programOf(text).text).toBe(expected));

test.each([
  ['use', 'use "a.sml"', 'az'],
  ['use with brackets', 'use ("a.sml")', 'az'],
  ['use with the suffix .sml left out', 'use "a"', 'az'],
  ['use with the suffix .ML left out', 'use "b"', 'bz'],
  ['val _ = use', 'val _ = use "a"', 'az'],
  ['val it = use', 'val it = use "a"', 'az'],
  ['val () = use', 'val () = use "a"', 'az'],
  ['app use', 'app use ["a", "b"]', 'abz'],
  ['List.map use', 'List.map use ["a"]', 'az'],
  ['a use in a used file, from its own folder', 'use "lib/c"', 'dcz'],
  ['a second use of the same file', 'use "a"; use "a"', 'aaz'],
  ["a name of the user's that is also one of the compiler's", 'make (); My.shell ()', 'z'],
  ['a harmless part of PolyML', 'PolyML.print 1', 'z'],
  ['an exit inside a function', 'fun f () = OS.Process.exit 1', 'z'],
])('the program goes on after %s', (_, code, values) => expect(valuesAfter(code)).toBe(values));

test.each([
  ['a use of a missing file', 'use "missing"'],
  ['a use of a computed name', 'use ("a" ^ ".sml")'],
  ['a use of a name with an escape', 'use "\\097.sml"'],
  ['a circle of uses', 'use "loop"'],
  ['a use of a file that the script has named before', 'TextIO.openOut "a.sml"; use "a.sml"'],
  ['a use after OS.FileSys.chDir', 'OS.FileSys.chDir "/"; use "a"'],
  ['a use after an opened chDir', 'chDir "/"; use "a"'],
  ['a use after Posix.FileSys.chdir', 'Posix.FileSys.chdir "/"; use "a"'],
  ['OS.Process.exit', 'OS.Process.exit status'],
  ['Posix.Process.exit', 'val _ = Posix.Process.exit 0w0'],
  ['OS.Process.terminate', 'val () = OS.Process.terminate status'],
  ['a part of an opened PolyML', 'open PolyML; make "a"'],
  ['a part of an opened PolyML.Compiler', 'open PolyML.Compiler; languageExtensions := true'],
  ['a part of a renamed PolyML.SaveState', 'structure S = PolyML.SaveState; S.loadState "a"'],
  ['RunCall.addOverload', 'RunCall.addOverload f'],
  ...'use make compiler shell globalNameSpace suffixes loadModule SaveState.loadModuleBasic SaveState.loadHierarchy Compiler.narrowOverloadFlexRecord'
    .split(' ')
    .map((name) => [`PolyML.${name}`, `PolyML.${name}`]),
])('the program ends at %s', (_, code) => expect(valuesAfter(code)).toBe(''));

test('a declaration that follows an expression without a semicolon ends the program', () =>
  expect(programOf('f 1\nval a = 1; val b = 1')).toMatchObject({
    text: 'val it = f 1\n',
    unseparated: { text: 'val', start: 13 },
  }));

test('only top-level declarations are listed', () =>
  expect(programOf('val a = let val b = 1 in b end fun f _ = 1;f').declarations).toEqual([0, 31, 43]));

describe('places', () => {
  // The program is "val a = 1\n" + "val it = \n\"é\" ^ b\n".
  const program = programOf('val a = 1;\n"é" ^ b');

  test('an offset in the program counts bytes, and a character in the file does not', () =>
    expect(program.locate(27, 28)).toEqual({ path: '/d/s', range: range(1, 6, 1, 7) }));
  test('a range ends with its unit', () => expect(program.locate(4, 25).range).toEqual(range(0, 4, 0, 9)));
  test('a unit ends before its semicolon', () =>
    expect([0, 18, 19].map((at) => program.endOfUnitAt(at))).toEqual([9, 9, 28]));
  test('`val it =` is from no file', () =>
    expect([8, 9, 14, 19].map((at) => program.isFromFile(at))).toEqual([true, false, false, true]));
  test('a byte of the file has an offset, up to the end of its unit', () =>
    expect([0, 9, 10, 19, 20].map((byte) => program.offsetOf('/d/s', byte))).toEqual([0, 9, 19, 28, -1]));
  test('a byte of another file has no offset', () => expect(program.offsetOf('/d/other', 0)).toBe(-1));

  test("code of a used file is in that file, and leads to the script's use", () => {
    const using = programOf('val y = 1;\n  use "lib/c"; val z = 1', FILES);
    const at = using.text.indexOf('d = 1');
    expect(using.locate(at, at + 1)).toEqual({ path: expect.stringMatching(/lib\/d\.sml$/), range: range(0, 4, 0, 5) });
    expect(using.locateUse(at)).toEqual(range(1, 2, 1, 13));
  });
});
