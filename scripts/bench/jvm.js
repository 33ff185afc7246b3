// jshell and Java scripts beside a precompiled class, the stock tools and JBang, on every JDK.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { installedJdks } from '../jdks.js';
import { editing, env, HOME, NATIVE, peakMemory, run, time, which, write } from './harness.js';
import { table, target } from './report.js';

const JBANG = 'dev.jbang:jbang-cli:0.132.1:jar:all';

/** @typedef {{ members: string[], statements: string[], snippets: string[] }} Program */

/** @param {number} count @returns {Program} So many snippets: methods, variables, classes and prints. */
export function mixed(count) {
  const groups = Array.from({ length: count / 4 }, (_, n) => [
    `int f${n}(int n) { return n + ${n}; }`,
    `int v${n} = f${n}(1);`,
    `class C${n} { int x = v${n}; }`,
    `System.out.println(new C${n}().x);`,
  ]);
  return {
    members: groups.flatMap((group) => group.slice(0, 3)),
    statements: groups.flatMap((group) => group.slice(3)),
    snippets: groups.flat(),
  };
}

/** @param {string[]} members @param {string} statement @returns {Program} */
const simple = (members, statement) => ({ members, statements: [statement], snippets: [...members, statement] });

export const HELLO = simple([], 'System.out.println("hello");');
const CPU_HEAVY = simple(
  ['long steps(long n) { long count = 0; for (; n != 1; count++) n = n % 2 == 0 ? n / 2 : 3 * n + 1; return count; }'],
  '{ long sum = 0; for (int n = 1; n < 4_000_000; n++) sum += steps(n); System.out.println(sum); }',
);

/** Writes a program in each form. @param {string} name @param {Program} program */
function prepare(name, { members, statements, snippets }) {
  const java = `public class ${name} {\n${members.map((member) => `static ${member}\n`).join('')}public static void main(String[] args) {\n${statements.join('\n')}\n}}\n`;
  const source = write(`${name}.java`, java);
  run([tool('javac'), '-d', join(HOME, 'classes'), source]);
  return {
    source,
    compiled: [tool('java'), '-cp', join(HOME, 'classes'), name],
    javaScript: write(`${name}-java`, `#!${NATIVE} java\n${java}`),
    script: write(name, `#!${NATIVE} jshell\n${snippets.join('\n')}\n`),
    plain: write(`${name}.jsh`, `${snippets.join('\n')}\n`),
    exiting: write(`${name}-exit.jsh`, `${snippets.join('\n')}\n/exit\n`),
  };
}

/** @param {string} name */
const tool = (name) => `${env.JAVA_HOME}/bin/${name}`;

/** @returns {string | undefined} JBang's launch script on PATH, else a stand-in for it around its jar. */
export function findJbang() {
  try {
    if (which('jbang')) return which('jbang');
    run(['mvn', '-B', '-q', 'dependency:copy', `-Dartifact=${JBANG}`, `-DoutputDirectory=${HOME}/jbang-jar`]);
    const jar = join(HOME, 'jbang-jar', readdirSync(join(HOME, 'jbang-jar'))[0] ?? '');
    env.JBANG_JAR = jar;
    // JBang prints the command to run and ends with 255.
    return write(
      'jbang.sh',
      '#!/bin/bash\nline=$("$JAVA_HOME/bin/java" -jar "$JBANG_JAR" "$@")\n[ $? = 255 ] && eval "exec $line"\n',
    );
  } catch {
    console.log('\nJBang could not be fetched.');
    return undefined;
  }
}

/** @param {string} jdk @param {string} name @param {Program} program @param {string | undefined} jbang */
function compareWithPeers(jdk, name, program, jbang) {
  const { source, compiled, script, javaScript, plain, exiting } = prepare(name, program);
  const warm = time(
    { compiled: { command: compiled }, jshell: { command: [script] }, java: { command: [javaScript] } },
    { rounds: 10, runs: 6 },
  );
  const memory = peakMemory([script]) / peakMemory(compiled);
  const slow = time(
    {
      edited: { command: [script], before: editing(script) },
      local: { command: [tool('jshell'), '-s', '--execution', 'local', exiting] },
      stock: { command: [tool('jshell'), '-s', exiting] },
      source: { command: [tool('java'), source] },
      ...(jbang && { jbang: { command: [jbang, '--offline', plain] } }),
    },
    { rounds: 3, runs: 1 },
  );
  const label = `${jdk}, ${name.toLowerCase()}`;
  target(`${label}: warm jshell / class`, warm('jshell') / warm('compiled'), 'at most', 1.3);
  target(`${label}: the same in memory`, memory, 'at most', 1.3);
  target(`${label}: \`--execution local\` / warm`, slow('local') / warm('jshell'), 'at least', 10);
  target(`${label}: just edited / \`--execution local\``, slow('edited') / slow('local'), 'at most', 0.45);
  target(`${label}: \`java X.java\` / warm java`, slow('source') / warm('java'), 'at least', 4);
  return [
    label,
    ...['compiled', 'jshell', 'java'].map(warm),
    ...['edited', 'local', 'stock', 'source', 'jbang'].map(slow),
  ];
}

/** @param {string} jdk */
function compareUnderLoad(jdk) {
  const heavy = prepare('Heavy', CPU_HEAVY);
  const cpu = time(
    { compiled: { command: heavy.compiled }, ours: { command: [heavy.script] } },
    { rounds: 7, runs: 1 },
  );
  target(`${jdk}: CPU-heavy script / class`, cpu('ours') / cpu('compiled'), 'at most', 1.05);
  return [jdk, cpu('compiled'), cpu('ours')];
}

export function jvm() {
  const jdks = installedJdks();
  const jbang = jdks.length > 0 ? findJbang() : undefined;
  const results = jdks.map(({ home, release }) => {
    env.JAVA_HOME = home;
    // As the install does for the JDK that it finds.
    run([NATIVE, 'setup']);
    const jdk = `JDK ${release}`;
    return {
      peers: [compareWithPeers(jdk, 'Hello', HELLO, jbang), compareWithPeers(jdk, 'Forty', mixed(40), jbang)],
      load: compareUnderLoad(jdk),
    };
  });
  const heads = [
    '',
    'class',
    'warm jshell',
    'warm java',
    'just edited',
    '`--execution local`',
    '`jshell -s`',
    '`java X.java`',
    'JBang',
  ];
  table(
    'jshell and Java (ms)',
    heads,
    results.flatMap(({ peers }) => peers),
  );
  table(
    'A CPU-heavy jshell script (ms)',
    ['', 'class', 'script'],
    results.map(({ load }) => load),
  );
}
