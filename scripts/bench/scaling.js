// How the launcher's own time grows with the script, its arguments and the cache.
import { join } from 'node:path';
import { editing, HOME, NATIVE, run, time, write } from './harness.js';
import { table, target } from './report.js';

/** @typedef {import('./harness.js').Contender} Contender */

const TRUE = '/bin/true';

/** @param {number} bytes */
const scriptOf = (bytes) => write(`size-${bytes}`, `#!${NATIVE} ${TRUE}\n${'# padding\n'.repeat(bytes / 10)}`);

/** @param {number} count @returns {string[]} A command prefix that uses a cache with so many plans and entries. */
function cacheOf(count) {
  for (let index = 0; index < count; index++) {
    const name = index.toString(16);
    write(`cache-${count}/plans/${name.padStart(8, '0')}`, 'plan');
    write(`cache-${count}/entries/${name.padStart(8, '0')}-0/file`, 'entry');
  }
  return ['/usr/bin/env', `SHEBANG_RUN_CACHE=${join(HOME, `cache-${count}`)}`];
}

/** @type {[title: string, size: number, make: (size: number) => { ours: Contender, bare: string[] }][]} */
const CASES = [
  ['script bytes, warm', 1e6, (size) => ({ ours: { command: [scriptOf(size)] }, bare: [TRUE] })],
  [
    'script bytes, just edited',
    1e6,
    (size) => ({ ours: { command: [scriptOf(size)], before: editing(scriptOf(size)) }, bare: [TRUE] }),
  ],
  [
    'arguments, warm',
    1000,
    (size) => {
      const words = Array.from({ length: size }, (_, index) => `a${index}`);
      return { ours: { command: [scriptOf(10), ...words] }, bare: [TRUE, ...words] };
    },
  ],
  [
    'cache entries, warm',
    1000,
    (size) => ({ ours: { command: [...cacheOf(size), scriptOf(10)] }, bare: ['/usr/bin/env', TRUE] }),
  ],
  [
    'cache entries, a run that prunes',
    1000,
    (size) => {
      const forget = [
        '/bin/sh',
        '-c',
        'rm -f "$0"; touch "$1"',
        join(HOME, `cache-${size}/plans/.pruned`),
        scriptOf(10),
      ];
      return { ours: { command: [...cacheOf(size), scriptOf(10)], before: forget }, bare: ['/usr/bin/env', TRUE] };
    },
  ],
];

export function scaling() {
  const rows = CASES.map(([title, size, make]) => {
    const [small, large] = [make(size), make(size * 10)];
    run(['sleep', '0.1']);
    const ms = time(
      { small: small.ours, smallBare: { command: small.bare }, large: large.ours, largeBare: { command: large.bare } },
      small.ours.before ? { rounds: 3, runs: 3 } : { rounds: 5, runs: 40 },
    );
    const [before, after] = [ms('small') - ms('smallBare'), ms('large') - ms('largeBare')];
    target(`ten times the ${title}`, after / before, 'at most', 10);
    return [title, String(size), before, after];
  });
  table('Scaling: time added (ms)', ['', 'n', 'at n', 'at 10 n'], rows);
}
