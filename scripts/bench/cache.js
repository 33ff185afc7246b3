// The first run on a cache that was copied, and one script under two PATHs.
import { readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { env, HOME, NATIVE, run, time, which, write } from './harness.js';
import { table, target } from './report.js';

const C = '#include <stdio.h>\nint main(void) { puts("hello"); }\n';
const SCRIPTS = [
  { language: 'c', tool: 'cc', code: C },
  { language: 'jshell', tool: 'jshell', code: 'System.out.println("hello")\n' },
];
/** Gives every file a new inode and change time. */
const RENEW = 'for path; do cp -a "$path" "$path.new" && rm -r "$path" && mv "$path.new" "$path"; done';

export function restoredCache() {
  const rows = SCRIPTS.filter(({ tool }) => which(tool)).map(({ language, code }) => {
    const cache = join(HOME, `restored-${language}`);
    const script = write(`app-${language}/hello`, `#!${NATIVE} ${language}\n${code}`);
    const command = ['env', `SHEBANG_RUN_CACHE=${cache}`, script];
    const entries = () => readdirSync(join(cache, 'entries'));
    run([...command.slice(0, 2), NATIVE, 'cache', 'warm', script]);
    run(command);
    const built = entries();
    const copying = (/** @type {string} */ more) => ['/bin/sh', '-c', `${more}${RENEW}`, 'sh', cache, dirname(script)];
    const ms = time(
      {
        node: { command: ['node', '-e', '0'] },
        warm: { command, before: command },
        restored: { command, before: copying('') },
        // In an image the compiler has new stamps too, so no digest is remembered.
        image: { command, before: copying('rm -f "$1/plans/.digests"; ') },
      },
      { rounds: 6, runs: 3 },
    );
    const nodeStarts = (/** @type {string} */ name) => (ms(name) - ms('warm')) / ms('node');
    target(`${language}, restored cache less a warm run / \`node -e 0\``, nodeStarts('restored'), 'at most', 3);
    target(`${language}, the same with no digest remembered`, nodeStarts('image'), 'at most', 3);
    // Whatever starts a compiler makes an entry.
    target(`${language}, builds on a restored cache`, entries().length - built.length, 'at most', 0);
    return [language, ms('warm'), ms('restored'), ms('image'), ms('node')];
  });
  table('First run on a copied cache (ms)', ['', 'warm', 'restored', 'no digest remembered', '`node -e 0`'], rows);
}

export function twoPaths() {
  const [alone = '', shared = ''] = ['one-path', 'two-paths'].map((name) => write(name, `#!${NATIVE} c\n${C}`));
  const under = (/** @type {string} */ folder, /** @type {string} */ script) => [
    'env',
    `PATH=${join(HOME, folder)}:${env.PATH}`,
    script,
  ];
  const ms = time(
    {
      one: { command: under('a', alone), before: under('a', alone) },
      first: { command: under('a', shared), before: under('b', shared) },
      second: { command: under('b', shared), before: under('a', shared) },
    },
    { rounds: 10, runs: 60 },
  );
  table(
    'A C script under two PATHs in turn (ms)',
    ['one PATH', 'first of two', 'second of two'],
    [[ms('one'), ms('first'), ms('second')]],
  );
  target('two PATHs in turn / one', (ms('first') + ms('second')) / 2 / ms('one'), 'at most', 1.05);
}
