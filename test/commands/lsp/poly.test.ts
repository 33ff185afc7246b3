import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { need } from '../../support/programs.ts';
import { Sandbox } from '../../support/sandbox.ts';
import { connect, PATIENTLY } from './client.ts';

const HEAD = '#!/usr/bin/env shebang-run poly\n';

/** Each runs, so the editor must show no error in it. */
const RUNNING = [
  'signature S = sig val n : int end; functor F (A : S) = struct val m = A.n end;; 1 + 1; it + 1',
  'val s = "a;\\"(*" ^ "\\  \\"; (* (* ; *) end *) val c = #";"; local val a = 1; in val b = (a; a) end; b',
  'infix 5 ++; fun a ++ b = a + b; 1 ++ 2;\nfun half x = x / 2.0 fun square x = x * x val y = square 2.0; y + 1.0',
  'use "lib/a"; app use ["lib/b.sml"]; val _ = use ("lib/b.sml"); a + b;',
  'val name = "lib/" ^ "b.sml"; use name; b + 1;',
  'fun load name = PolyML.use name; load "lib/b.sml"; b + 1;',
  'val out = TextIO.openOut "stale.sml"; TextIO.output (out, "val made = 1"); TextIO.closeOut out; use "stale.sml"; made;',
  'OS.Process.exit OS.Process.success : unit;\nNotes, which are never compiled.',
];
/** With the text that is marked, and what the run says too. */
const FAILING = [
  ['fun f x = x + 1; val y = f "a";', 'f "a"', 'Type error in function application'],
  ['(* é 😀 *) val y = nope;', 'nope', '(nope) has not been declared'],
  ['fun square x = x * x;\nval y = square 2.0;', 'square 2.0', 'Type error in function application'],
  ['use "lib/a.sml";\nsize b;', 'size b', 'Type error in function application'],
  ['val x = (1, val y = 3;', 'val', 'expected but val was found'],
  ['print "a"\nval x = 1', 'val', '; expected but val was found'],
  ['print "a" ^\nval y = 2;', 'val', '<identifier> expected but val was found'],
  ['if true then print "a"\nfun f x = x;', 'fun', 'else expected but fun was found'],
  ['val x = early; use ("lib/" ^ "b.sml");', 'early', '(early) has not been declared'],
];

test('a Poly/ML script has the errors that its run has, warnings and types, and is not run', async (context) => {
  need(context, 'poly', 'cc');
  const box = new Sandbox({ launcher: 'native', sharesCache: true });
  box.write('lib/a.sml', 'use "b.sml";\nval a = b + 1');
  const used = box.write('lib/b.sml', 'val b = 1;\n');
  const client = await connect(box);
  const path = box.script('script', 'poly', '');
  const file = client.open(path);
  const marked = () => file.published()?.map(({ severity, range }) => [severity, file.textOf(range)]);
  const typeAt = async (place) => (await file.ask('hover', place))?.contents.value.split('\n')[1];

  file.replace(file.text, `${HEAD}TextIO.openOut "ran"; use "lib/a.sml";\n(* é *) fun first (x :: _) = x;\nfirst [a];`);
  await expect.poll(marked, PATIENTLY).toEqual([[2, 'first (x :: _) = x']]);
  expect(await typeAt('fun fi|rst')).toBe("first : 'a list -> 'a");
  expect(await typeAt('[|a]')).toBe('a : int');
  box.write(used, 'val b = nothing;');
  await file.hasErrors(/^2: .*b\.sml:1: .*\(nothing\) has not been declared/);
  box.write(used, 'val b = 1;');
  file.replace('first [a];', 'first [a;');
  await file.hasErrors(/^4: .* expected/);
  expect(await typeAt('fun fi|rst')).toBe("first : 'a list -> 'a");
  file.replace(file.text, `${HEAD}val x = nope;\nval y = 1 +`);
  await file.hasErrors(/^2: .*nope/, /^3: <identifier> expected/);
  expect(readdirSync(box.directory)).not.toContain('ran');

  for (const [code, mark, message] of FAILING) {
    file.replace(file.text, HEAD + code);
    // The mark alone may still be that of the text before.
    await expect
      .poll(() => [marked(), file.published()[0]?.message], PATIENTLY)
      .toEqual([[[1, mark]], expect.stringContaining(message)]);
    box.write(path, file.text);
    expect((await box.run(['shebang-run', path])).stderr).toContain(message);
  }
  box.write('stale.sml', 'val old = 1');
  for (const [index, code] of RUNNING.entries()) {
    // A warning on a line of its own shows that this text has been checked.
    file.replace(file.text, `${HEAD}${'\n'.repeat(index)}fun mark 0 = 0;\n${code}`);
    await expect.poll(marked, PATIENTLY).toEqual([[2, 'mark 0 = 0']]);
    box.write(path, file.text);
    expect((await box.run(['shebang-run', path])).status, code).toBe(0);
  }
  file.replace(file.text, '#!/usr/bin/env -S shebang-run sh\necho no longer ML');
  await expect.poll(marked, PATIENTLY).toEqual([]);
  await client.quit();
});
