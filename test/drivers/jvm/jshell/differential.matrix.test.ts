import { rmSync } from 'node:fs';
import fc from 'fast-check';
import { expect } from 'vitest';
import { describeOnEachJdk, FOR_SHORT_RUN, modeOf } from '../../../support/jdk.ts';

const number = fc.integer({ min: 0, max: 99 });
const slot = fc.integer({ min: 0, max: 2 });
const snippet = (parts, write) => fc.tuple(...parts).map((values) => write(...values));

/** A method calls only higher-numbered ones, so every sequence ends. Any of them may be undeclared when it is used. */
const ANY_SNIPPET = fc.oneof(
  snippet([fc.constantFrom('int', 'long', 'var'), slot, number], (type, v, n) => `${type} v${v} = ${n}`),
  snippet([slot, number], (v, n) => `v${v} += ${n};`),
  snippet([fc.constantFrom('int', 'long'), slot, number], (type, f, n) => `${type} f${f}() { return ${n}; }`),
  snippet([slot, slot], (f, v) => `long f${f}() { return ${f < 2 ? `f${f + 1}()` : 1} + v${v}; }`),
  snippet([slot, number], (f, n) => `long f${f}() { LongSupplier s = () -> ${n}; return s.getAsLong(); }`),
  snippet([slot, number], (f, n) => `class C { long n = ${n}; String show() { return "C" + n++ + f${f}(); } }`),
  fc.constant('C c = new C()'),
  snippet([number], (n) => `${n} + 1`),
  snippet([fc.integer({ min: 2, max: 20 })], (id) => `System.out.println("$${id} " + $${id})`),
  snippet([slot], (f) => `System.out.println("f${f} " + f${f}())`),
  snippet([slot], (v) => `System.out.println("v${v} " + v${v})`),
  fc.constant('System.out.println("c " + c.show())'),
);
const START = ['long f0() { return f1() + v0; }', 'long f1() { return 1; }', 'int v0 = 1'];

describeOnEachJdk('replay, live and the stock tool', (test, jdk) => {
  test('print the same for random sequences of snippets', async (box) => {
    const sequences = fc.sample(fc.array(ANY_SNIPPET, { minLength: 45, maxLength: 45 }), 3);
    for (const sequence of sequences) {
      const body = [...START, ...sequence].join('\n');
      const making = 'Files.writeString(Path.of("made.jsh"), "")';
      const header = '// shebang-run: --keep-going';
      const replayed = box.script('replayed', 'jshell', `${header}\n${making}\n${body}`);
      const live = box.write('live', box.read('replayed').replace(making, `${making}\n/open made.jsh`));
      box.write('stock.jsh', `${box.read('replayed').split('\n').slice(1).join('\n')}/exit\n`);
      rmSync(box.path('made.jsh'), { force: true });
      expect([await modeOf(box, replayed), await modeOf(box, live)]).toEqual(['replay', 'live']);

      const printed = async (command) =>
        (await box.run(command)).stdout.split('\n').filter((line) => /^(\$\d+|[fv]\d|c) /.test(line));
      const fromLive = await printed([live]);
      const fromStock = await printed([
        `${jdk.home}/bin/jshell`,
        ...FOR_SHORT_RUN,
        `-J-Djava.util.prefs.userRoot=${box.directory}`,
        '-s',
        'stock.jsh',
      ]);
      expect(fromStock.length).toBeGreaterThan(2);
      expect({ body, replay: await printed([replayed]), live: fromLive }).toEqual({
        body,
        replay: fromStock,
        live: fromStock,
      });
    }
  });
});
