import { expect, test } from 'vitest';
import { statementsOf } from '../../../../src/drivers/sqlite3/statements.ts';

const split = (text) => [...statementsOf(text)].map((one) => one.tokens ?? one).filter((one) => one.length !== 0);

test.each([
  ['a semicolon ends a statement', 'A b;c', [['a', 'b'], ['c']]],
  ['comments are skipped', 'a -- b;\n/* c;\n */ d /* e', [['a', 'd']]],
  ['a quoted name loses its quotes', '\'A\' "b" `c` [d]', [['a', 'b', 'c', 'd']]],
  ['other quoted text keeps its quotes', '\',\' "a;b" `a b` [a b]', [["','", '"a;b"', '`a b`', '[a b]']]],
  ['an unclosed string lasts to the end', "a 'b; c", [['a', "'b; c"]]],
  ['a parameter or a non-ASCII name is one token', ':a @b $c éa a.b', [[':a', '@b', '$c', 'éa', 'a', '.', 'b']]],
  ['go alone on a line ends a statement', 'a\n GO \nb', [['a'], ['b']]],
  ['a slash alone on the last line ends a statement', 'a\n/', [['a']]],
  ['go or a slash among other words does not', 'a go\n/ b', [['a', 'go', '/', 'b']]],
  [
    'a dot command has quoted words',
    '.Read \'a b\' "c\\" d" e;\nf',
    [{ command: ['.Read', 'a b', 'c\\" d', 'e;'] }, ['f']],
  ],
  ['a line that starts with # is skipped', "#!it's\na", [['a']]],
  ['a dot inside a statement is no command', 'a\n.b', [['a', '.', 'b']]],
  ['an indented dot is no command', ' .b', [['.', 'b']]],
])('%s', (_, text, expected) => expect(split(text)).toEqual(expected));
