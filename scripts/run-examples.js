// Runs each example as a shell would, with this checkout's build on PATH.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { quote } from 'shell-quote';
import { MANIFEST, ROOT } from './bundle.js';

/** The launcher has then said how to install the interpreter. */
const NOT_INSTALLED = 127;
const EXAMPLES = [
  { program: 'examples/json-get', words: ['name', 'engines.node'], stdin: 'package.json' },
  { program: 'examples/wordfreq', words: ['-n', '3', '--min-length', '4'], stdin: 'LICENSE' },
  { program: 'examples/csv-stats', words: ['examples/data/planets.csv'], stdin: undefined },
  { program: 'examples/yaml2json', words: [], stdin: 'examples/data/deploy.yaml' },
  { program: 'examples/calc/calc', words: ['1/3 + 1/6', '2^100'], stdin: undefined },
];

const bin = mkdtempSync(join(tmpdir(), 'shebang-run-examples-'));
process.on('exit', () => rmSync(bin, { recursive: true }));
for (const [name, file] of Object.entries(MANIFEST.bin)) symlinkSync(join(ROOT, file), join(bin, name));

/** @type {string[]} */
const skipped = [];
for (const { program, words, stdin } of EXAMPLES) {
  console.log(`\n$ ${quote([program, ...words])}${stdin ? ` < ${stdin}` : ''}`);
  const { status } = spawnSync(program, words, {
    cwd: ROOT,
    env: { ...process.env, PATH: `${bin}:${process.env.PATH}` },
    input: stdin ? readFileSync(join(ROOT, stdin)) : '',
    stdio: ['pipe', 'inherit', 'inherit'],
  });
  if (status === NOT_INSTALLED) skipped.push(program);
  else if (status !== 0) process.exitCode = 1;
}

const ending = process.exitCode ? 'Some examples failed.' : 'All examples that can run here have run.';
console.log(
  `\n${skipped.map((program) => `Skipped ${program}, whose language is not installed.\n`).join('')}${ending}`,
);
