// A Kotlin script, warm and just edited, against the kotlin command and a Java script, on every JDK.
import { existsSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../bundle.js';
import { installedJdks } from '../jdks.js';
import { editing, env, HOME, NATIVE, run, time, write } from './harness.js';
import { table, target } from './report.js';

const KOTLIN_BIN = join(ROOT, 'tools/node_modules/kotlin-compiler/bin');
const HELLO = 'println("hello")\n';
const JAVA_HELLO = 'class Hello { public static void main(String[] args) { System.out.println("hello"); } }\n';

/** Both sides use the same distribution. @param {{ home: string, release: number }} jdk */
function measure({ home, release }) {
  env.JAVA_HOME = home;
  env.KOTLIN_MAIN_KTS_COMPILED_SCRIPTS_CACHE_DIR = join(HOME, `kotlin/stock-cache-${release}`);
  mkdirSync(env.KOTLIN_MAIN_KTS_COMPILED_SCRIPTS_CACHE_DIR, { recursive: true });
  run([NATIVE, 'setup']);
  const ours = write('kotlin/hello.main.kts', `#!${NATIVE} kotlin\n${HELLO}`);
  const stock = write('kotlin/stock.main.kts', HELLO);
  const warm = time(
    {
      ours: { command: [ours] },
      java: { command: [write('kotlin/hello-java', `#!${NATIVE} java\n${JAVA_HELLO}`)] },
      stock: { command: ['kotlin', stock] },
    },
    { rounds: 4, runs: 3 },
  );
  // One of these rounds also makes the compiler's archive, and the one before it has none.
  const edited = time(
    {
      ours: { command: [ours], before: editing(ours) },
      stock: { command: ['kotlin', stock], before: editing(stock) },
    },
    { rounds: 5, runs: 1 },
  );
  target(`JDK ${release}: warm Kotlin / \`kotlin\` from its cache`, warm('ours') / warm('stock'), 'at most', 0.05);
  target(`JDK ${release}: warm Kotlin / a Java script`, warm('ours') / warm('java'), 'at most', 2);
  target(`JDK ${release}: Kotlin after an edit / \`kotlin\``, edited('ours') / edited('stock'), 'at most', 1);
  return [String(release), warm('ours'), warm('stock'), warm('java'), edited('ours'), edited('stock')];
}

export function kotlin() {
  if (!existsSync(KOTLIN_BIN)) return console.log('\nKotlin is left out: `npm test` installs it in tools/.');
  const { PATH, JAVA_HOME } = env;
  env.PATH = `${KOTLIN_BIN}:${PATH}`;
  const rows = installedJdks().map(measure);
  Object.assign(env, { PATH, JAVA_HOME });
  const heads = ['JDK', 'warm', '`kotlin` from its cache', 'a Java script', 'after an edit', '`kotlin` after an edit'];
  table('A Kotlin hello, in milliseconds', heads, rows);
}
