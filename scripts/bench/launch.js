// What a launch adds to a compiled program, warm and on the first build.
import { join } from 'node:path';
import { editing, HOME, NATIVE, peakMemory, programOf, run, THROUGH_NODE, time, which, write } from './harness.js';
import { table, target } from './report.js';

const PROGRAMS = {
  c: {
    file: 'main.c',
    compiler: ['cc', '-O2', '-o', 'main'],
    code: '#include <stdio.h>\nint main(void) { puts("hello"); }\n',
  },
  go: {
    file: 'main.go',
    compiler: ['go', 'build', '-o', 'main'],
    code: 'package main\nimport "fmt"\nfunc main() { fmt.Println("hello") }\n',
  },
  rust: {
    file: 'main.rs',
    compiler: ['rustc', '-Copt-level=2', '-o', 'main'],
    code: 'fn main() { println!("hello") }\n',
  },
};
const INSTALLED = Object.entries(PROGRAMS).filter(([, { compiler }]) => which(compiler[0] ?? ''));

/** @param {string} language @param {{ file: string, compiler: string[], code: string }} program */
function peersOf(language, { file, compiler, code }) {
  const settings = [
    'scriptisto-begin',
    `script_src: ${file}`,
    `build_cmd: ${compiler.join(' ')} ${file}`,
    'target_bin: ./main',
    'scriptisto-end',
  ];
  const scripts = {
    scriptisto: `${settings.map((line) => `// ${line}\n`).join('')}${code}`,
    ...(language === 'rust' && { 'rust-script': code }),
    ...(language === 'go' && { gorun: code }),
  };
  const found = Object.entries(scripts).filter(([peer]) => which(peer));
  return Object.fromEntries(
    found.map(([peer, text]) => [peer, { command: [write(`${peer}-${file}`, `#!${which(peer)}\n${text}`)] }]),
  );
}

export function warmLaunch() {
  const columns = ['env -S', 'form 3', 'form 1', 'scriptisto', 'rust-script', 'gorun'];
  const rows = INSTALLED.map(([language, program]) => {
    const ours = write(`form3-${language}`, `#!${NATIVE} ${language}\n${program.code}`);
    const bare = programOf(ours);
    const ms = time(
      {
        bare: { command: [bare] },
        'env -S': { command: [write(`env-${language}`, `#!/usr/bin/env -S ${bare}\n`)] },
        'form 3': { command: [ours] },
        'form 1': { command: [write(`form1-${language}`, `#!/usr/bin/env shebang-run ${language}\n${program.code}`)] },
        ...peersOf(language, program),
      },
      { rounds: 10, runs: 60 },
    );
    const added = (/** @type {string} */ name) => ms(name) - ms('bare');
    target(`${language}, form 3 / env -S`, ms('form 3') / ms('env -S'), 'at most', 1);
    for (const peer of ['scriptisto', 'rust-script'])
      target(`${language}, time added / ${peer}'s`, added('form 3') / added(peer), 'at most', 1);
    return [language, ms('bare'), ...columns.map(added)];
  });
  table('Warm launch: the bare program, and what each way adds (ms)', ['', 'bare', ...columns], rows);

  // The peak carries over an exec, so this bounds the launcher's own.
  const tiny = write('tiny', `#!${NATIVE} c -static\nint main(void) {}\n`);
  run([tiny]);
  target('resident before the exec (MB)', peakMemory([tiny]), 'at most', 2);
}

export function throughNode() {
  const script = write('through-node', `#!${THROUGH_NODE} c\n${PROGRAMS.c.code}`);
  const ms = time(
    { node: { command: ['node', '-e', '0'] }, bare: { command: [programOf(script)] }, ours: { command: [script] } },
    { rounds: 10, runs: 15 },
  );
  table('Through Node (ms)', ['`node -e 0`', 'the program', 'a warm script'], [[ms('node'), ms('bare'), ms('ours')]]);
  target('through Node, less the program / `node -e 0`', (ms('ours') - ms('bare')) / ms('node'), 'at most', 1.4);
}

export function firstBuild() {
  const rows = INSTALLED.map(([language, { file, compiler, code }]) => {
    const [plain, script] = [write(file, code), write(`first-${language}`, `#!${NATIVE} ${language}\n${code}`)];
    const ms = time(
      {
        node: { command: ['node', '-e', '0'] },
        // Go would not link again if its output were still there.
        compiler: {
          command: [...compiler, plain],
          before: ['/bin/sh', '-c', 'echo >> "$0"; rm -f "$1"', plain, join(HOME, 'main')],
        },
        ours: { command: [script], before: editing(script) },
      },
      { rounds: 8, runs: 3 },
    );
    target(
      `${language}, first build less the compiler / \`node -e 0\``,
      (ms('ours') - ms('compiler')) / ms('node'),
      'at most',
      2,
    );
    return [language, ms('compiler'), ms('ours'), ms('node')];
  });
  table('First build (ms)', ['', 'compiler alone', 'first run', '`node -e 0`'], rows);
}
