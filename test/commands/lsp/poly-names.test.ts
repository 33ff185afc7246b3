import { existsSync } from 'node:fs';
import { basename } from 'node:path';
import { describe, expect, test } from 'vitest';
import { which } from '../../support/programs.ts';
import { sharingSandboxFor } from '../../support/sandbox.ts';
import { connect, PATIENTLY } from './client.ts';

const LIBRARY = `signature STACK = sig
  type 'a stack
  val empty : 'a stack
  val push : 'a * 'a stack -> 'a stack
end
structure Stack :> STACK = struct
  type 'a stack = 'a list
  val empty = []
  val push = op ::
  val hidden = 0
end
(* é *) fun twice n = 2 * n
`;
const SCRIPT = `use "lib.sml";
datatype shape = Circle of real | Square of real
exception Odd
structure Geometry = struct
  val unit = Circle 1.0
  fun area (Circle radius) = radius * radius
    | area (Square side) = side * side
  structure Inner = struct val depth = 2 end
end
infix 5 ++
fun left ++ right = twice left + right
local val (low, high) = (1, 2) in val stacked = Stack.push (low, Stack.empty) end;
(* é *) Geometry.area Geometry.unit;
val deep = let val twice = Geometry.Inner.depth in twice ++ twice end`;

async function open(context, body = SCRIPT) {
  const box = sharingSandboxFor(context, 'poly');
  box.write('lib.sml', LIBRARY);
  const client = await connect(box);
  const file = client.open(box.script('script', 'poly', body));
  await expect.poll(() => file.published(), PATIENTLY).toBeDefined();
  return { box, client, file };
}

const placesOf = (locations) =>
  locations.map(
    ({ uri, range: { start, end } }) => `${basename(uri)}:${start.line + 1}:${start.character}-${end.character}`,
  );

test('only the features that exist are announced', async (context) => {
  const all = ['completion', 'hover', 'definition', 'references', 'documentSymbol', 'rename', 'signatureHelp'];
  const textDocument = Object.fromEntries(all.map((feature) => [feature, { dynamicRegistration: true }]));
  const box = sharingSandboxFor(context, 'poly');
  const client = await connect(box, {}, { capabilities: { textDocument } });
  const document = { uri: `file://${box.script('s', 'poly', '')}`, languageId: 'sml', version: 1, text: box.read('s') };
  client.connection.sendNotification('textDocument/didOpen', { textDocument: document });
  await expect
    .poll(() => client.registered.map(({ method }) => method.replace('textDocument/', '')).sort(), PATIENTLY)
    .toEqual(all.slice(0, 5).sort());
});

test('definitions lead into used files, through signatures and to each part of a long name', async (context) => {
  const { file } = await open(context);
  const expected = {
    '= tw|ice left': ['lib.sml:12:12-17'],
    'in tw|ice ++': ['script:15:19-24'],
    'twice +|+ twice': ['script:12:9-11'],
    '= Cir|cle 1.0': ['script:3:17-23'],
    'Stack.pu|sh': ['lib.sml:9:6-10'],
    'St|ack.push': ['lib.sml:6:10-15'],
    'Geometry.In|ner.depth': ['script:9:12-17'],
    'Geometry.unit|;': ['script:6:6-10'],
    'Circle of re|al': [],
  };
  for (const [place, found] of Object.entries(expected))
    expect.soft(placesOf(await file.ask('definition', place)), place).toEqual(found);
});

test('references are those of the very name, in the script and in used files', async (context) => {
  const { file } = await open(context);
  const references = async (place, includeDeclaration = true) =>
    placesOf(await file.ask('references', place, { context: { includeDeclaration } }));
  expect(await references('= tw|ice left')).toEqual(['lib.sml:12:12-17', 'script:12:20-25']);
  expect(await references('val tw|ice', false)).toEqual(['script:15:51-56', 'script:15:60-65']);
  expect(await references('Stack.em|pty')).toEqual(['lib.sml:3:6-11', 'lib.sml:8:6-11', 'script:13:71-76']);
  expect(await references('structure Geo|metry')).toEqual([
    'script:5:10-18',
    'script:14:8-16',
    'script:14:22-30',
    'script:15:27-35',
  ]);
});

test("the symbols are the script's own declarations, nested", async (context) => {
  const { file } = await open(context);
  const outline = (symbols) =>
    symbols.map(({ name, children }) => (children.length > 0 ? `${name}(${outline(children)})` : name)).join(' ');
  const symbols = await file.ask('documentSymbol', '|use');
  expect(outline(symbols)).toBe('shape(Circle Square) Odd Geometry(unit area Inner(depth)) ++ low high stacked deep');
  expect(symbols[2].children[1]).toMatchObject({
    kind: 12,
    detail: 'shape -> real',
    range: { start: { line: 6 }, end: { line: 7 } },
  });
});

describe('completion', () => {
  /** The details by label, at the bar in a line that is added to the script. */
  async function offered(context, code) {
    const { file } = await open(context, `${SCRIPT};\n${code.replace('|', '')}`);
    const items = await file.items(`end;\n${code}`);
    return Object.fromEntries(items.map(({ label, detail }) => [label, detail]));
  }

  test('offers just what a signature lets through, with types', async (context) =>
    expect(await offered(context, 'val x = Stack.|')).toEqual({
      empty: "'a Stack.stack",
      push: "'a * 'a Stack.stack -> 'a Stack.stack",
      stack: 'type',
    }));

  test('offers every member of a structure of the basis, under another name too', async (context) => {
    const box = sharingSandboxFor(context, 'poly');
    const members = `val {allVal, allType, allStruct, ...} =
  PolyML.NameSpace.Structures.contents (valOf (#lookupStruct PolyML.globalNameSpace "TextIO"));
print (String.concatWith " " (map #1 (allVal ()) @ map #1 (allType ()) @ map #1 (allStruct ())));`;
    const expected = (await box.output([box.script('members', 'poly', members)])).split(' ');
    expect(Object.keys(await offered(context, 'structure T = TextIO; T.|')).sort()).toEqual(expected.sort());
  });

  test.for([
    ['a parameter, in an unfinished function', 'fun f width = let val w = if (w|', 'width', 'w'],
    ['a longer name, after a whole one', 'fun f (w, wide) = w|', 'wide', 'width'],
    ['a function that is declared below', 'fun even n = od| and odd n = true', 'odd', 'width'],
    ['a name of a used file', 'tw|', 'twice', 'hidden'],
    ['a structure', 'Geo|', 'Geometry', 'Inner'],
    ['a member of an opened structure', 'val x = let open Geometry in ar| end', 'area', 'radius'],
    ['a name that is in scope, not a local one', 'val x = l|', 'length', 'low'],
    ['a type', 'fun f (x : sh|', 'shape', 'side'],
    ['a constructor in a pattern', 'fun f x = case x of Sq|', 'Square', 'side'],
    ['a signature', 'structure S : ST|', 'STACK', 'side'],
    ['a keyword', 'val x = let val y = 1 in|', 'in', 'Inner'],
    ['a name from above an unfinished declaration', 'val x =\nfun f n = tw|', 'twice', 'hidden'],
    ['a parameter, below an open bracket', 'print (1 +;\nval y = 1;\nfun f width = w|', 'width', 'w'],
    ['a name from between two syntax errors', 'val x = "a\nval wide = 1\nfun g = if\nval y = w|', 'wide', 'width'],
    ['a name from above a computed use', 'use ("lib" ^ ".sml"); Geometry.|', 'area', 'twice'],
  ])('offers %s', async ([, code, wanted, unwanted], context) => {
    const labels = Object.keys(await offered(context, code));
    expect([labels.includes(wanted), labels.includes(unwanted)], labels.join()).toEqual([true, false]);
  });
});

test('a save does not build a script with --main', async (context) => {
  const box = sharingSandboxFor(context, 'poly');
  box.write('bin/poly', `#!/bin/sh\necho "$1" >>'${box.path('starts')}'\nexec '${which('poly')}' "$@"\n`);
  box.env.PATH = `${box.path('bin')}:${box.env.PATH}`;
  const client = await connect(box);
  const body = '(* shebang-run: --main *)\nval _ = TextIO.openOut "ran";\nfun main () = ()';
  const file = client.open(box.script('script', 'poly', body));
  await file.hasErrors();
  file.save();
  // The save's `cache warm` compiles the prelude for this poly, and the text is checked again when that has ended.
  await expect.poll(() => box.read('starts'), PATIENTLY).toMatch(/^--script\n-q\n/m);
  await client.quit();
  expect(existsSync(box.path('ran'))).toBe(false);
  await box.output([file.path]);
  expect(existsSync(box.path('ran'))).toBe(true);
});
