// A jshell script just after an edit, beside the same program as a Java script, on every JDK.
import { spawnSync } from 'node:child_process';
import { appendFileSync, readFileSync } from 'node:fs';
import { installedJdks } from '../jdks.js';
import { millisecondsOf, open } from './editing.js';
import { editing, env, HOME, median, NATIVE, run, time, write } from './harness.js';
import { table, target } from './report.js';

const ROUNDS = 7;

/**
 * Each four snippets are a record, a method with a stream, a `var` and a print.
 * @param {number} count @param {string} print The method that the last snippet calls.
 */
function scriptsOf(count, print) {
  const units = Array.from({ length: Math.ceil(count / 4) }, (_, n) => [
    `record Row${n}(int size, String name) {}`,
    `int sum${n}(List<Row${n}> rows) { return rows.stream().mapToInt(Row${n}::size).map(size -> size + ${n}).sum(); }`,
    `var rows${n} = List.of(new Row${n}(${n}, "a"));`,
    `System.out.${4 * n + 4 >= count ? print : 'println'}(sum${n}(rows${n}));`,
  ]);
  const members = units.flatMap((unit) => unit.slice(0, 2)).map((member) => `static ${member}\n`);
  const main = `public static void main(String[] args) {\n${units.flatMap((unit) => unit.slice(2)).join('\n')}\n}`;
  return {
    jshell: write(`edits/${print}-${count}`, `#!${NATIVE} jshell\n${units.flat().join('\n')}\n`),
    java: write(
      `edits/${print}-${count}-java`,
      `#!${NATIVE} java\nimport java.util.*;\nclass Main {\n${members.join('')}${main}}\n`,
    ),
  };
}

/** @param {string} script */
const edited = (script) => ({ command: [script], before: editing(script) });
/** A script with an error is compiled on each run. @param {string} script */
const failing = (script) => ({ command: ['/bin/sh', '-c', '! "$0"', script] });

/** From the opening of the script in a running server. @param {string} script */
async function firstErrors(script) {
  const editor = await open(script, readFileSync(script, 'utf8'));
  const milliseconds = await millisecondsOf(() => editor.says('cannot find symbol'));
  await editor.close();
  return milliseconds;
}

/** @param {string} label @param {number} count */
async function compareWithJava(label, count) {
  const [right, wrong] = [scriptsOf(count, 'println'), scriptsOf(count, 'printn')];
  const ms = time(
    {
      jshell: edited(right.jshell),
      java: edited(right.java),
      jshellError: failing(wrong.jshell),
      javaError: failing(wrong.java),
    },
    { rounds: ROUNDS, runs: 1 },
  );
  const samples = [];
  for (let round = 0; round < ROUNDS; round++) samples.push(await firstErrors(wrong.jshell));
  target(`${label}: jshell / Java, just edited`, ms('jshell') / ms('java'), 'at most', 1.5);
  target(`${label}: the same with an error`, ms('jshellError') / ms('javaError'), 'at most', 1.5);
  target(`${label}: the editor's first errors / Java with an error`, median(samples) / ms('javaError'), 'at most', 1.5);
  return [label, ...['jshell', 'java', 'jshellError', 'javaError'].map(ms), median(samples)];
}

/** @param {string} jdk */
function compareSizes(jdk) {
  const [short, long] = [scriptsOf(150, 'println').jshell, scriptsOf(1500, 'println').jshell];
  const ms = time({ short: edited(short), long: edited(long) }, { rounds: 3, runs: 1 });
  appendFileSync(long, '\n');
  const kibibytes = Number(spawnSync('/usr/bin/time', ['-f', '%M', long], { cwd: HOME, env, encoding: 'utf8' }).stderr);
  const megabytes = (kibibytes * 1024) / 1e6;
  target(`${jdk}: 1,500 snippets / 150, just edited`, ms('long') / ms('short'), 'at most', 10);
  target(`${jdk}: memory for 1,500 snippets, in MB`, megabytes, 'at most', 500);
  return [jdk, ms('short'), ms('long'), megabytes];
}

export async function jshellEdits() {
  const rows = [];
  const sizes = [];
  for (const { home, release } of installedJdks()) {
    env.JAVA_HOME = home;
    run([NATIVE, 'setup']);
    for (const count of [4, 40, 400]) rows.push(await compareWithJava(`JDK ${release}, ${count} snippets`, count));
    sizes.push(compareSizes(`JDK ${release}`));
  }
  table(
    'A jshell script after an edit (ms)',
    ['', 'jshell', 'Java', 'jshell, error', 'Java, error', "editor's first errors"],
    rows,
  );
  table(
    'Long jshell scripts after an edit',
    ['', '150 snippets (ms)', '1,500 snippets (ms)', 'memory for 1,500 (MB)'],
    sizes,
  );
}
