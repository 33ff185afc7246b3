import { expect, test } from 'vitest';
import { rename } from '../../../../../../src/drivers/jvm/jshell/editor/rename.ts';
import { namesOf } from '../../../../support/analyzer.ts';

const USE = { symbol: '#a' };
const TOP = { ...USE, kind: 'FIELD', level: 'top' };
const MEMBER = { ...TOP, level: 'member' };
const LOCAL = { ...TOP, level: 'local' };
const OTHER = { ...TOP, symbol: '#b' };
const method = (symbol, level = 'top') => ({ symbol, kind: 'METHOD', level });

/**
 * Renames the first word of a text, and returns the columns of the edits. The words mean `before`; in a changed text
 * they mean what `after` has for that text, and by default the same. `problems` has the counts, by text.
 */
async function renamed({ text = 'a a', to = 'z', before, after = {}, more = {}, moreAfter = more, problems = {} }) {
  const compilers = {
    namesIn: async (tried) =>
      namesOf(tried, after[tried] ?? before, { 'is-whole': 'true', ...(tried === text ? more : moreAfter) }),
    countProblems: async (tried) => problems[tried] ?? 0,
  };
  const edits = await rename({ path: '/s', text }, { line: 0, character: 0 }, to, compilers);
  return edits.map(({ range, newText }) => `${range.start.character} ${newText}`);
}

test.each([
  ['the declaration and its uses, but no namesake', { text: 'a a a', before: [TOP, OTHER, USE] }, ['0 z', '4 z']],
  ['nothing if the name stays', { to: 'a', before: [TOP, USE] }, []],
  ['nothing in a comment or a string', { text: 'a "a" // a', before: [TOP] }, ['0 z']],
  ['to a name with a digit, a $ and an accent', { text: 'a', to: '_1é$', before: [TOP] }, ['0 _1é$']],
  [
    'all overloads of a top-level method',
    { before: [method('#a()'), method('#a(int)')], after: { 'z z': [method('#z()'), method('#z(int)')] } },
    ['0 z', '2 z'],
  ],
  ['only one overload of a member', { before: [method('.A#a()', 'member'), method('.A#a(int)', 'member')] }, ['0 z']],
  [
    'a method with its override',
    { before: [method('.A#a()', 'member'), method('.B#a()', 'member')], more: { overrides: '.B#a()\n.A#a()' } },
    ['0 z', '2 z'],
  ],
  ['a local in an unfinished script', { before: [LOCAL, USE], more: { 'is-whole': 'false' } }, ['0 z', '2 z']],
  [
    'a variable in a script whose errors stay the same',
    { before: [TOP, USE], problems: { 'a a': 1, 'z z': 1 }, more: { 'error-count': '1' } },
    ['0 z', '2 z'],
  ],
  [
    'a variable that is declared with two types',
    {
      before: [
        { ...TOP, signature: 'int a' },
        { ...TOP, signature: 'long a' },
      ],
    },
    ['0 z', '2 z'],
  ],
  [
    'a member, although a variable is declared twice with one type',
    { text: 'a b b', before: [MEMBER, OTHER, OTHER] },
    ['0 z'],
  ],
  ['a use above its declaration', { before: [USE, TOP], after: { 'a z': [{}, TOP] } }, ['0 z', '2 z']],
])('a rename changes %s', async (_, given, edits) => {
  expect(await renamed(given)).toEqual(edits);
});

const CLASS = { ...OTHER, kind: 'CLASS' };
const CLASH = 'z is reserved, or already means something there';

test.each([
  ['there is no name at the cursor', { text: '  a', before: [TOP] }, 'there is no name here'],
  ['the new name starts with a digit', { to: '1z', before: [TOP, USE] }, '1z is not a Java name'],
  ['the new name has a dash', { to: 'y-z', before: [TOP, USE] }, 'y-z is not a Java name'],
  ['a library declares the name', { before: [USE, USE] }, 'the script does not declare it'],
  ['javac does not know the name', { before: [{}, TOP] }, 'the script does not declare it'],
  [
    "the method overrides a library's",
    { text: 'a', before: [method('.A#a()', 'member')], more: { overrides: '.A#a()\nLib#a()' } },
    "it overrides a library's method",
  ],
  ['an opened file uses the name', { before: [TOP, { ...USE, at: '0 0 0 1 /other' }] }, '/other has it too'],
  ['an opened file may use the name', { before: [TOP, { at: '0 0 0 1 /other' }] }, '/other has it too'],
  ['the name is data', { before: [{ ...TOP, 'is-shown': 'true' }, USE] }, 'may print this name'],
  ['the script is unfinished', { before: [TOP, USE], more: { 'is-whole': 'false' } }, 'is unfinished'],
  ['a namesake has no known meaning', { text: 'a\na', before: [TOP, {}] }, 'what the name means on line 2'],
  ['the name is in a command', { text: 'a\n/drop a', before: [TOP] }, 'what the name means on line 2'],
  [
    'it is of a member, and a class is declared twice',
    { text: 'a b b', before: [MEMBER, CLASS, CLASS] },
    'declared twice',
  ],
  [
    'it is of a member, and a variable has two types',
    { text: 'a b b', before: [MEMBER, OTHER, { ...OTHER, signature: 'long b' }] },
    'two types',
  ],
  [
    'it is of a member, and the script has errors',
    { before: [MEMBER, USE], problems: { 'a a': 1 } },
    'has errors or warnings',
  ],
  ...['CLASS', 'RECORD', 'ENUM', 'INTERFACE', 'ANNOTATION_TYPE'].map((kind) => [
    `it is of a ${kind}, and the script has errors`,
    { before: [{ ...TOP, kind }, USE], problems: { 'a a': 1 } },
    'has errors or warnings',
  ]),
  [
    'a use above the declaration means an import',
    { before: [USE, TOP], after: { 'a z': [{ symbol: 'Lib#a' }, TOP] } },
    'something that is imported',
  ],
  ['two symbols would become one', { text: 'a z', before: [TOP, OTHER], after: { 'z z': [TOP, TOP] } }, CLASH],
  ['a use would mean something else', { before: [TOP, USE], after: { 'z z': [TOP, { symbol: 'local1' }] } }, CLASH],
  ['an unknown name would get a meaning', { text: 'a z', before: [TOP, {}], after: { 'z z': [TOP, OTHER] } }, CLASH],
  ['a name would be lost', { before: [TOP, USE], after: { 'z z': [TOP] } }, CLASH],
  [
    'a method would gain an overload',
    { text: 'a z', before: [method('#a()'), method('#z(int)')], after: { 'z z': [method('#z()'), method('#z(int)')] } },
    CLASH,
  ],
  ['javac would find another error', { before: [LOCAL, USE], moreAfter: { 'error-count': '1' } }, CLASH],
  ['a build would find another problem', { before: [TOP, USE], problems: { 'z z': 1 } }, CLASH],
])('a rename is refused if %s', async (_, given, reason) => {
  await expect(renamed(given)).rejects.toThrow(reason);
});
