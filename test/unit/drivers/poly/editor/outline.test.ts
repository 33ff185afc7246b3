import { expect, test } from 'vitest';
import { flatten, Outline } from '../../../../../src/drivers/poly/editor/outline.ts';
import { parsedSml } from '../../../support/sml-tree.ts';

function outlineOf(markedText) {
  const { text, trees } = parsedSml(markedText);
  const textOf = ({ start, end }) => text.slice(start, end);
  return flatten(new Outline(text, trees).bindings).map(
    ({ kind, name, ascribed }) => `${kind} ${textOf(name)}${ascribed ? ` : ${textOf(ascribed)}` : ''}`,
  );
}

test.each([
  ['the names that a pattern declares', '«val ««(«a§1», «NONE§basis», «b§2»)» = «c§3»»»', ['value a', 'value b']],
  ['a function without its parameters', '«fun ««f§1» «x§2» = «1»»»', ['function f']],
  ['each function of a group', '«fun ««f§1» «_» = «1»» and ««g§2» «_» = «1»»»', ['function f', 'function g']],
  ['a list of declarations', '««val ««a§1» = «1»»» «val ««b§2» = «1»»»»', ['value a', 'value b']],
  ['a type', '«type ««t§1» = «int§basis»»»', ['type t']],
  ['a datatype with its constructors', '«datatype ««t§1» = «A§2» of «t§1»»»', ['type t', 'constructor A']],
  [
    'the declarations of an abstype',
    '«abstype ««t§1» = «A§2»» with «val ««a§3» = «A§2»»» end»',
    ['type t', 'constructor A', 'value a'],
  ],
  ['an exception', '«exception ««E§1»»»', ['exception E']],
  ['the declarations within local', '«local «val ««a§1» = «1»»» in end»', ['value a']],
  ['a signature without its specifications', '«signature ««S§1» = «sig «val ««a» : «int»»» end»»»', ['signature S']],
  [
    'a structure with its members',
    '«structure ««A§1» = «struct «val ««a§2» = «1»»» end»»»',
    ['structure A', 'value a'],
  ],
  ["a structure's signature", '«structure ««A§1» : «S» = «struct end»»»', ['structure A : S']],
  ['a functor without a signature', '«functor ««F§1» («X : T») = «struct end»»»', ['functor F']],
  ["a functor's signature", '«functor ««F§1» («X : T») : «S» = «struct end»»»', ['functor F : S']],
  ['nothing for open', '«open «List§basis»»', []],
])('the outline has %s', (_, text, expected) => expect(outlineOf(text)).toEqual(expected));
