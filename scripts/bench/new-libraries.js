// A script that names a new mix of downloaded libraries, at a terminal, beside JBang.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { quote } from 'shell-quote';
import { installedJdks } from '../jdks.js';
import { env, HOME, median, NATIVE, run, time, which, write } from './harness.js';
import { findJbang } from './jvm.js';
import { table, target } from './report.js';

const ROUNDS = 3;
const LIBRARIES = [
  'info.picocli:picocli:4.7.6',
  'com.fasterxml.jackson.core:jackson-databind:2.17.2',
  'org.xerial:sqlite-jdbc:3.46.1.3',
  'org.slf4j:slf4j-nop:2.0.16',
];
/** Each version of a fifth library makes a mix that no cache has seen. The first is not timed. */
const VERSIONS = ['3.8', '3.9', '3.10', '3.11', '3.12.0', '3.13.0', '3.14.0'];
const TOOL = `import com.fasterxml.jackson.databind.ObjectMapper;
import picocli.CommandLine;
@CommandLine.Command(name = "tool", mixinStandardHelpOptions = true)
class Tool implements java.util.concurrent.Callable<Integer> {
  record Item(String name, int n) {}
  @CommandLine.Option(names = "-n") int n = 1;
  public Integer call() throws Exception {
    System.out.println(new ObjectMapper().writeValueAsString(new Item("PRINTED", n)));
    return 0;
  }
  public static void main(String[] args) { new CommandLine(new Tool()).execute(args); }
}
`;

/** @param {string} version */
const dependencies = (version) => `//DEPS ${LIBRARIES.join(' ')} org.apache.commons:commons-lang3:${version}\n`;

/** @param {string[]} command @param {string} wanted @returns {Promise<number>} Milliseconds until it has printed that. */
async function timeAtTerminal(command, wanted) {
  const words = process.platform === 'linux' ? ['-qec', quote(command), '/dev/null'] : ['-q', '/dev/null', ...command];
  const startedAt = performance.now();
  const child = spawn('script', words, { cwd: HOME, env, stdio: ['ignore', 'pipe', 'inherit'] });
  let [output, elapsed] = ['', 0];
  child.stdout.on('data', (chunk) => {
    output += chunk;
    if (output.includes(wanted)) elapsed ||= performance.now() - startedAt;
  });
  await once(child, 'close');
  if (!elapsed) throw new Error(`${quote(command)} printed: ${output}`);
  return elapsed;
}

/** So that the work that one run has left behind does not slow the next. */
async function waitForArchives() {
  while (run(['ps', '-axww', '-o', 'command']).includes(`${HOME}/native/dist/main.cjs`)) await sleep(200);
}

/** @param {string} language @param {string} version @param {string} jbang @param {() => number} countStarts */
async function compareOnce(language, version, jbang, countStarts) {
  const code = dependencies(version) + TOOL + (language === 'java' ? '' : 'Tool.main(args)\n');
  const script = write(`new/${version}/tool`, `#!${NATIVE} ${language}\n${code}`);
  const peer = write(`new/${version}/Tool.${language === 'java' ? 'java' : 'jsh'}`, code);
  rmSync(`${script}.lock`, { force: true });
  const theirs = await timeAtTerminal([jbang, '--offline', peer], 'PRINTED');
  countStarts();
  const ours = await timeAtTerminal([script], 'PRINTED');
  const startsOfRun = countStarts();
  const lock = await timeAtTerminal([NATIVE, 'lock', script], 'Locked');
  const startsOfLock = countStarts();
  await waitForArchives();
  return { script, figures: [ours, lock, theirs, startsOfRun, startsOfLock] };
}

/** @param {string} home @param {string} script @returns {number} Once the archive exists. */
function warmRatio(home, script) {
  /** @type {string[]} */
  const command = JSON.parse(run([NATIVE, 'explain', '--json', script])).command;
  const jars = (command[command.indexOf('-cp') + 1] ?? '')
    .split(':')
    .filter((entry) => /-\d.*\.jar$/.test(entry) && !entry.startsWith(HOME));
  const classes = `${HOME}/new/classes`;
  run([`${home}/bin/javac`, '-d', classes, '-cp', jars.join(':'), write('new/Tool.java', TOOL)]);
  const stock = [`${home}/bin/java`, '-cp', [classes, ...jars].join(':'), 'Tool'];
  const ms = time({ ours: { command: [script] }, stock: { command: stock } }, { rounds: 6, runs: 3 });
  return ms('ours') / ms('stock');
}

/** @param {string} label @param {string} home @param {{ script: string, figures: number[] }[]} results */
function summarise(label, home, results) {
  const medians = [0, 1, 2, 3, 4].map((at) => median(results.map(({ figures }) => figures[at] ?? Number.NaN)));
  const [ours = 0, lock = 0, theirs = 0, ...counts] = medians;
  target(`${label}: a new mix of libraries / JBang`, ours / theirs, 'at most', 1);
  target(`${label}: \`lock\` after that / JBang's run`, lock / theirs, 'at most', 1);
  for (const { script } of results.slice(-1))
    target(`${label}: a later run / \`java -cp\``, warmRatio(home, script), 'at most', 0.6);
  return [label, ours, lock, theirs, ...counts.map(String)];
}

export async function newLibraries() {
  const maven = which('mvn');
  const jbang = maven && findJbang();
  if (!jbang) return;
  const starts = write('new/starts', '');
  const countStarts = () => {
    const { length } = readFileSync(starts);
    write('new/starts', '');
    return length;
  };
  env.JBANG_NO_VERSION_CHECK = 'true';
  const { PATH } = env;
  write('new/bin/mvn', `#!/bin/sh\nprintf . >>${quote([starts])}\nexec ${quote([maven])} "$@"\n`);
  env.PATH = `${HOME}/new/bin:${PATH}`;
  const rows = [];
  for (const { home, release } of installedJdks()) {
    env.JAVA_HOME = home;
    run([NATIVE, 'setup']);
    // The downloads are not timed. JBang's cache does not tell JDKs apart.
    for (const version of VERSIONS) {
      if (!existsSync(`${HOME}/new/${version}`))
        run([jbang, write(`new/${version}/Tool.java`, dependencies(version) + TOOL)]);
    }
    rmSync(`${env.JBANG_DIR}/cache`, { recursive: true, force: true });
    await compareOnce('java', VERSIONS[0] ?? '', jbang, countStarts);
    for (const [index, language] of ['java', 'jshell'].entries()) {
      const results = [];
      for (const version of VERSIONS.slice(1 + index * ROUNDS, 1 + (index + 1) * ROUNDS))
        results.push(await compareOnce(language, version, jbang, countStarts));
      rows.push(summarise(`JDK ${release}, ${language}`, home, results));
    }
  }
  env.PATH = PATH;
  const heads = ['', 'first output', '`lock`', 'JBang', 'starts of Maven in the run', 'in `lock`'];
  table('A new mix of five downloaded libraries, at a terminal (ms)', heads, rows);
}
