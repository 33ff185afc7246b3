import { expect, test } from 'vitest';
import { Names } from '../../../../../src/drivers/poly/editor/names.ts';
import { parsedSml } from '../../../support/sml-tree.ts';

const VALUES = '«val ««ab§1» = «1»»»\n«val ««c§2» = ««ab§1»«+§basis»«ab§1»»»»';
const MODULES = [
  '«signature ««S§1» = «sig «val «n» : «int§basis»» end»»»',
  '«structure ««A§2» : «S§1» = «struct «val ««n§3» = «1»»» end»»»',
  '«structure ««B§4» : «S§1» = «struct «val ««n§5» = «2»»» end»»»',
  '«val ««_» = «A.n§6»»»',
].join('\n');

/** Asks at the first place where `before` ends. Each answer is given as `LINE:TEXT`. */
async function ask(markedText, before, question) {
  const { text, trees } = parsedSml(markedText);
  // The compiler takes a member of a structure to be declared by its specification, which has no properties itself.
  const use = trees.at(-1).children[0].children[1];
  if (markedText === MODULES) use.declaredAt = { start: text.indexOf('n :'), end: text.indexOf('n :') + 1 };
  const spans = await question(new Names(text, trees), text.indexOf(before) + before.length, async () => []);
  return spans.map(({ start, end }) => `${text.slice(0, start).split('\n').length}:${text.slice(start, end)}`);
}

test.each([
  ['a use is defined at its declaration', VALUES, 'c = a', ['1:ab']],
  ['the end of a name belongs to the name', VALUES, '+ab', ['1:ab']],
  ['the leaf under the cursor wins over the leaf before it', VALUES, 'c = ab', []],
  ['a keyword has no definition', VALUES, 'v', []],
  ["a member is defined at its own structure's binding", MODULES, 'A.', ['2:n']],
  ['a specification leads to every binding, and then to itself', MODULES, 'sig val ', ['2:n', '3:n', '1:n']],
])('%s', async (_, text, before, expected) =>
  expect(await ask(text, before, (names, at, compile) => names.definitionsAt(at, compile))).toEqual(expected),
);

test.each([
  ['references may include the declaration', VALUES, 'val ', true, ['1:ab', '2:ab', '2:ab']],
  ['references may leave the declaration out', VALUES, 'val ', false, ['2:ab', '2:ab']],
  ['a specification counts with all its bindings', MODULES, 'sig val ', true, ['1:n', '2:n', '3:n', '4:n']],
  ['a binding counts with its specification', MODULES, 'struct val ', true, ['1:n', '2:n', '4:n']],
])('%s', async (_, text, before, withDeclarations, expected) =>
  expect(await ask(text, before, (names, at, compile) => names.referencesAt(at, withDeclarations, compile))).toEqual(
    expected,
  ),
);

test('a qualifier is resolved by opening it before its declaration', async () => {
  const { text, trees } = parsedSml('«structure ««L§1» = «List§basis»»» «val ««_» = «L.map§basis»»»');
  const compiled = [];
  const compile = async (code) => {
    compiled.push(code);
    return [
      { kind: 'node', start: 30, end: 31, text: '0' },
      { kind: 'declaredAt', start: 10, end: 11, text: 'program' },
    ];
  };
  expect(await new Names(text, trees).definitionsAt(text.indexOf('L.'), compile)).toEqual([{ start: 10, end: 11 }]);
  expect(compiled).toEqual(['structure L = List local open L in end val _ = L.map']);
});
