import fc from 'fast-check';
import { expect } from 'vitest';
import { describeOnEachJdk } from '../../../support/jdk.ts';
import { BY_JSHELL, engineOf, resultOf } from './engines.ts';

const number = fc.integer({ min: 0, max: 99 });
const slot = fc.integer({ min: 0, max: 2 });
const snippet = (parts, write) => fc.tuple(...parts).map((values) => write(...values));
const say = (value) => `System.out.println(${value})`;

/** Any order of these is valid. JShell compiles each again when what it names arrives. */
const DECLARATIONS = [
  'long f0(long n) {\n  return f1(n) + v0;\n}',
  'long f1(long n) { LongSupplier s = () ->\n  f2(n); return s.getAsLong(); }',
  'long f2(long n) { return 100 / n + new C().n; }',
  'class C { long n = 7; String show() { return Date.class.getName() + abs(-n); } }',
  'int v0',
  'import static java.lang.Math.*',
];
const VARIABLES = ['var v1 = 1', 'long v2 = f0(1)', 'var c = new C()'];

/** These mean the same in a class and in a session. */
const ORDINARY = fc.oneof(
  snippet([slot, number], (f, n) => say(`f${f}(${n + 1})`)),
  snippet([slot, number], (v, n) => `v${v} += ${n}`),
  snippet([slot], (v) => say(`v${v}`)),
  snippet([number], (n) => `${n} + v1`),
  snippet([slot], (f) => `try {\n  f${f}(0);\n} catch (ArithmeticException e) { e.printStackTrace(); }`),
  fc.constant(say('c.show()')),
);

/** Each of these shows, by what it prints, whether the script was taken for a class by mistake. */
const OF_A_SESSION = [
  snippet([number], (n) => [say('v1'), `var v1 = ${n}.5`, say('v1')]),
  snippet([number], (n) => [say('f0(1)'), `long f2(long n) { return ${n}; }`, say('f0(1)')]),
  snippet([slot], (f) => [say(`f${f}(1)`), `long f${f}(int n) { return -1; }`, say(`f${f}(1)`)]),
  fc.constant([say('c.show()'), 'import java.sql.Date', say('new C().show()')]),
  fc.constant([say('c.show()'), 'long abs(long n) { return 0; }', say('new C().show()')]),
  fc.constant([say('args.length'), 'String[] args = {"a"}', say('args.length')]),
  fc.constant(['long early() { return late; }', say('"reached"'), say('early()'), 'long late = 1']),
  fc.constant(['long drop(int n) { return 1; }\nlong drop(long n) { return 2; }', '/drop drop', say('drop(1)')]),
  fc.constant(['var o = new Object() { int x = 3; }', say('o.x')]),
  fc.constant(['var i = List.of(1, "a").get(0)', say('i instanceof Comparable<?> ? i.compareTo(null) : 0')]),
];

/** These differ from a class too, and yet need no session. */
const UNLIKE_A_CLASS = fc.constantFrom(
  ['void never() { nothing(); }'],
  ['import java.text.*', say('new DecimalFormat("0").format(v1)')],
  ['long f0(String s) { return 0; }', say('f0("")')],
  ['var last = Stream.of(0)\n  .map(n -> f0(n))\n  .toList()'],
  ['throw new IllegalStateException();'],
  ['/exit v1 % 100'],
  [say('below'), 'int below = 1'],
);

/** The special snippets keep their order, with ordinary ones between them. */
const scriptWith = (special) =>
  fc
    .tuple(
      fc.shuffledSubarray(DECLARATIONS, { minLength: DECLARATIONS.length }),
      special,
      fc.array(fc.array(ORDINARY, { maxLength: 3 }), { minLength: 5, maxLength: 5 }),
    )
    .map(([declarations, snippets, between]) =>
      [
        ...declarations,
        ...VARIABLES,
        ...between.flatMap((some, index) => [...some, snippets[index] ?? []].flat()),
      ].join('\n'),
    );

describeOnEachJdk('javac and JShell', (test) => {
  async function expectSameResult(box, body) {
    const script = box.script('s', 'jshell', body);
    const [chosen, expected] = await Promise.all([resultOf(box, script), resultOf(box, script, BY_JSHELL)]);
    expect({ body, ...chosen }).toEqual({ body, ...expected });
    return { script, ...chosen };
  }

  test('give the same result for random scripts that javac compiles', async (box) => {
    for (const body of fc.sample(scriptWith(UNLIKE_A_CLASS), 8)) {
      const { script, isRefused } = await expectSameResult(box, body);
      expect(isRefused, body).toBe(body.includes('below'));
      if (!isRefused) expect(await engineOf(box, script), body).toBe('javac');
    }
  });

  test('give the same result for random scripts that need a session', async (box) => {
    for (const special of OF_A_SESSION) await expectSameResult(box, fc.sample(scriptWith(special), 1)[0]);
  });
});
