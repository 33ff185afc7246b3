import { NATIVE, run, time, which, write } from './harness.js';
import { PROGRAMS } from './interpreted-programs.js';
import { table, target } from './report.js';

const MOST_START_RATIO = 1.3;
const SPARE_MS = 2;
const MOST_HEAVY_RATIO = 1.05;

/** Each interpreted language, warm, beside its stock tool. BENCH_LANGUAGES narrows it, as in "lua guile". */
export function interpreters() {
  const wanted = process.env.BENCH_LANGUAGES?.split(' ') ?? Object.keys(PROGRAMS);
  const rows = Object.entries(PROGRAMS)
    .filter(([name]) => wanted.includes(name) && which(name))
    .map(([name, programs]) => {
      const hello = compare(name, 'hello', programs, { rounds: 12, runs: 3 });
      const functions = compare(name, 'functions', programs, { rounds: 12, runs: 2 });
      const heavy = compare(name, 'heavy', programs, { rounds: 9, runs: 1 });
      startTarget(`${name} hello`, hello);
      startTarget(`${name} 300 functions`, functions);
      target(`${name} CPU-heavy / stock`, heavy.ours / heavy.stock, 'at most', MOST_HEAVY_RATIO);
      return [name, ...[hello, functions, heavy].flatMap(({ ours, stock }) => [ours, stock])];
    });
  table('Interpreted languages (ms)', ['', 'hello', 'stock', '300 functions', 'stock', 'CPU-heavy', 'stock'], rows);
}

/**
 * @param {string} name
 * @param {'hello' | 'functions' | 'heavy'} kind
 * @param {import('./interpreted-programs.js').Programs} programs
 * @param {{ rounds: number, runs: number }} effort
 * @returns {{ ours: number, stock: number }}
 */
function compare(name, kind, programs, effort) {
  const ours = [write(`${name}/${kind}`, `#!${NATIVE} ${name}\n${programs[kind]}\n`)];
  // Some stock tools trip on a shebang line.
  const stock = programs.stock(write(`${name}/stock-${kind}.${name}`, `\n${programs[kind]}\n`));
  if (run(ours).trim() !== run(stock).trim()) throw new Error(`${name} ${kind} differs from the stock tool's output`);
  const median = time({ ours: { command: ours }, stock: { command: stock } }, effort);
  return { ours: median('ours'), stock: median('stock') };
}

/** Holds a start to the looser of the two bounds. @param {string} what @param {{ ours: number, stock: number }} times */
function startTarget(what, { ours, stock }) {
  if (stock * MOST_START_RATIO >= stock + SPARE_MS)
    target(`${what} / stock`, ours / stock, 'at most', MOST_START_RATIO);
  else target(`${what} - stock (ms)`, ours - stock, 'at most', SPARE_MS);
}
