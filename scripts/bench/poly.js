import { join } from 'node:path';
import { HOME, NATIVE, run, time, which, write } from './harness.js';
import { table, target } from './report.js';

export function poly() {
  if (!which('poly')) return;
  timeHello();
  timeMain();
}

function timeHello() {
  const hello = write('hello.sml', `#!${NATIVE} poly\nprint "hello\\n";\n`);
  const nothing = write('nothing.sml', 'OS.Process.terminate OS.Process.success : unit;\n');
  const quick = time(
    { ours: { command: [hello] }, least: { command: ['poly', '--script', nothing] } },
    { rounds: 10, runs: 15 },
  );
  const stock = time({ stock: { command: ['poly', '--script', hello] } }, { rounds: 1, runs: 10 })('stock');
  table(
    'Poly/ML hello (ms)',
    ['shebang-run', '`poly --script`', 'a poly that only terminates'],
    [[quick('ours'), stock, quick('least')]],
  );
  // Only 5.7 has a wait at exit for us to save.
  if (run(['poly', '-v']).startsWith('Poly/ML 5.7')) {
    target('poly 5.7 hello / `poly --script`', quick('ours') / stock, 'at most', 0.25);
  }
  target('poly hello / a poly that only terminates', quick('ours') / quick('least'), 'at most', 1.3);
}

/** @param {number} index @returns {string} Twenty lines: a small interpreter of arithmetic. */
function stage(index) {
  return `structure Stage${index} = struct
  datatype term = Number of int | Name of string | Sum of term * term | Let of string * term * term
  exception Unbound of string
  fun lookUp name scope =
    case List.find (fn (key, _) => key = name) scope of
      SOME (_, value) => value
    | NONE => raise Unbound name
  fun evaluate _ (Number value) = value
    | evaluate scope (Name name) = lookUp name scope
    | evaluate scope (Sum (left, right)) = evaluate scope left + evaluate scope right
    | evaluate scope (Let (name, bound, body)) = evaluate ((name, evaluate scope bound) :: scope) body
  fun show (Number value) = Int.toString value
    | show (Name name) = name
    | show (Sum (left, right)) = "(" ^ show left ^ " + " ^ show right ^ ")"
    | show (Let (name, bound, body)) = concat ["let ", name, " = ", show bound, " in ", show body]
  fun run input =
    let val term = Let ("x", Number input, Sum (Name "x", Number ${index}))
    in evaluate [] term + size (show term) end
  val name = "stage ${index}"
end;
`;
}

/** @param {number} lines @returns {string} A program for polyc, whose main calls all of it. */
function programOf(lines) {
  const indexes = Array.from({ length: lines / 20 }, (_, index) => index);
  const runs = indexes.map((index) => `Stage${index}.run`).join(', ');
  const main = 'fun main () = print (Int.toString (foldl (fn (run, value) => run value) 0 stages) ^ "\\n");';
  return `${indexes.map(stage).join('')}val stages = [${runs}];\n${main}\n`;
}

/** @param {number} lines @returns {Record<string, { command: string[] }>} A program under --main, and under a bare poly. */
function contendersOf(lines) {
  const program = programOf(lines);
  const state = join(HOME, `state-${lines}`);
  run(['poly', '--script', write(`save-${lines}.sml`, `${program}PolyML.SaveState.saveState "${state}";`)]);
  const call = '(main (); OS.Process.terminate OS.Process.success) : unit';
  return {
    [`main ${lines}`]: { command: [write(`main-${lines}`, `#!${NATIVE} poly\n(* shebang-run: --main *)\n${program}`)] },
    [`bare ${lines}`]: { command: ['poly', '-q', '--eval', `PolyML.SaveState.loadState "${state}"`, '--eval', call] },
  };
}

function timeMain() {
  const sizes = [600, 6000];
  const ms = time(Object.assign({}, ...sizes.map(contendersOf)), { rounds: 10, runs: 15 });
  const scripts = sizes.map((lines) => [
    lines,
    { command: [write(`plain-${lines}`, `#!${NATIVE} poly\n${programOf(lines)}main ();`)] },
  ]);
  const plain = time(Object.fromEntries(scripts), { rounds: 1, runs: 2 });
  table(
    'A Poly/ML program, warm (ms)',
    ['lines', 'with `--main`', 'a bare poly that loads its saved state', 'without `--main`'],
    sizes.map((lines) => [String(lines), ms(`main ${lines}`), ms(`bare ${lines}`), plain(String(lines))]),
  );
  target('poly --main, 600 lines / a bare poly that loads its state', ms('main 600') / ms('bare 600'), 'at most', 1.3);
  target('poly --main, 6,000 lines / 600 lines', ms('main 6000') / ms('main 600'), 'at most', 1.3);
}
