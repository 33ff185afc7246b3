import { describe, expect, test } from 'vitest';
import { complete, typedNameAtEnd } from '../../../../../src/drivers/poly/editor/completion.ts';

test.each([
  ['a plain name', 'val x = ma', { qualifier: '', prefix: 'ma' }],
  ['a member', 'OS.Path.jo', { qualifier: 'OS.Path.', prefix: 'jo' }],
  ['a dot', 'f List.', { qualifier: 'List.', prefix: '' }],
  ['a space', 'f ', { qualifier: '', prefix: '' }],
  ['a member after val', 'val Option.SO', { qualifier: 'Option.', prefix: 'SO' }],
  ['a comment', '(* List.', undefined],
  ['a comment after a name', 'a (* b', undefined],
  ['a string', 'print "List.', undefined],
  ['a number', 'f 12', undefined],
  ['a type variable', "x : 'a", undefined],
])('the typed name, at the end of %s', (_, text, typed) => expect(typedNameAtEnd(text)).toEqual(typed));

test.each('val fun type eqtype datatype exception structure signature functor'.split(' '))(
  'the new name after %s is not completed',
  (word) => expect(typedNameAtEnd(`${word} ma`)).toBeUndefined(),
);

describe('completion', () => {
  const BASIS = [
    ['value', 'print'],
    ['value', 'List.partition'],
    ['value', 'Array.put'],
    ['signature', 'PACK'],
    ['functor', 'PrimIO'],
  ].map(([kind, text]) => ({ kind, text }));

  /** Completes with a compiler that finds each value in `types`, and nothing else. */
  async function offered(text, types) {
    const compile = async (code) => [
      { kind: 'parsed' },
      ...[...code.matchAll(/(?<=val _ = op )[\w.]+/g)].flatMap(({ 0: name, index: start }) => {
        const place = { start, end: start + name.length };
        const properties = [
          { kind: 'type', text: types[name] },
          { kind: 'declaredAt', text: 'basis' },
        ];
        return name in types ? [{ kind: 'node', text: '0', ...place }, ...properties] : [];
      }),
    ];
    const items = await complete(text, text.length, typedNameAtEnd(text), BASIS, compile);
    return items.map(({ label, kind, detail }) => [label, kind, detail]);
  }

  test('offers the declared names with the same first letter, then signatures and functors', async () =>
    expect(await offered('val pi = 3 val e = 2 val _ = p', { pi: 'int', e: 'int', print: 'string ->\n unit' })).toEqual(
      [
        ['pi', 6, 'int'],
        ['print', 3, 'string -> unit'],
        ['PACK', 8, 'signature'],
        ['PrimIO', 9, 'functor'],
      ],
    ));

  test('offers only members after a dot, and only of structures that the program names', async () =>
    expect(await offered('List.p', { 'List.partition': 't', 'List.put': 't' })).toEqual([['partition', 6, 't']]));

  test('offers keywords', async () =>
    expect((await offered('1 t', {})).map(([label]) => label)).toEqual(['then', 'type']));
});
