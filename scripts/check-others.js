// Does for the Java, the C and the shell scripts what Biome does for the rest. With --write, it formats them.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ROOT } from './bundle.js';
import { installedJdks } from './jdks.js';
import { junitJar } from './junit.js';

const shouldWrite = process.argv.includes('--write');
const JAVAC_INTERNALS = ['api', 'code', 'file', 'main', 'parser', 'tree', 'util'];

/** @param {string} folder @param {RegExp} pattern */
const filesIn = (folder, pattern) =>
  readdirSync(join(ROOT, folder), { recursive: true, encoding: 'utf8' })
    .filter((name) => pattern.test(name))
    .map((name) => join(folder, name));

/** @param {string} program @param {string[]} words */
function run(program, words) {
  const { status, error } = spawnSync(program, words, { cwd: ROOT, stdio: 'inherit' });
  if (status === 0) return;
  console.error(error ? `${program} is not installed; .ci/run names its package.` : `${program} found faults.`);
  process.exitCode = 1;
}

/** @returns {string} */
function formatterClassPath() {
  const pom = 'scripts/java-format.xml';
  const version = /<version>([\d.]{2,})/.exec(readFileSync(join(ROOT, pom), 'utf8'))?.[1];
  const kept = join(ROOT, 'node_modules', `.java-format-${version}`);
  const read = () => (existsSync(kept) ? readFileSync(kept, 'utf8') : '');
  if (!read().split(':').every(existsSync)) {
    const goal = 'org.apache.maven.plugins:maven-dependency-plugin:3.6.1:build-classpath';
    run('mvn', ['--batch-mode', '--quiet', '--file', pom, `-Dmdep.outputFile=${kept}`, goal]);
  }
  return read();
}

/** @param {string[]} files */
function formatJava(files) {
  const exports = JAVAC_INTERNALS.map((name) => `--add-exports=jdk.compiler/com.sun.tools.javac.${name}=ALL-UNNAMED`);
  const formatter = ['-cp', formatterClassPath(), 'com.palantir.javaformat.java.Main', '--palantir'];
  const mode = shouldWrite ? ['--replace'] : ['--dry-run', '--set-exit-if-changed'];
  run('java', ['-XX:TieredStopAtLevel=1', ...exports, ...formatter, ...mode, ...files]);
}

/** @param {string[]} files */
function compileOnEveryJdk(files) {
  const classes = mkdtempSync(join(tmpdir(), 'shebang-run-lint-'));
  const options = ['-J-XX:TieredStopAtLevel=1', '-Xlint:all', '-Werror', '-cp', junitJar(), '-d', classes];
  for (const { home } of installedJdks()) run(`${home}/bin/javac`, [...options, ...files]);
  rmSync(classes, { recursive: true });
}

const java = ['src/toolkit', 'src/drivers', 'test/toolkit'].flatMap((folder) => filesIn(folder, /\.java$/));
formatJava(java);
run('clang-format', [...(shouldWrite ? ['-i'] : ['--dry-run', '-Werror']), ...filesIn('src/launch', /\.[ch]$/)]);
if (!shouldWrite) {
  compileOnEveryJdk(java);
  run('shellcheck', [
    '.ci/run',
    ...filesIn('scripts', /\.sh$/),
    ...filesIn('src/drivers', /\.sh$/),
    ...filesIn('src/commands', /\.sh$/),
  ]);
}
