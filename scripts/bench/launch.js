// What a launch adds to a compiled program, warm and after an edit.
import { NATIVE, peakMemory, programOf, run, THROUGH_NODE, time, which, write } from './harness.js';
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
}

/** A change of the code itself, which no compiler can pass over. @param {string} file @returns {string[]} */
const changing = (file) => ['sed', '-i', 's/"hello/"hello!/', file];

export function afterEdit() {
  const manifest = '[dependencies]\nitoa = "1"\n';
  // What shebang-run has cargo build with.
  const profile = `[profile.release]\nopt-level = 2\nincremental = true\ncodegen-units = 16
[profile.release.package.edited]\ndebug-assertions = true\noverflow-checks = true\n`;
  const withCrate = 'fn main() { println!("hello {}", itoa::Buffer::new().format(1)) }\n';
  const inCpp = '#include <iostream>\nint main() { std::cout << "hello"; }\n';
  const cargoToml = write(
    'edited/Cargo.toml',
    `[package]\nname = "edited"\nversion = "0.0.0"\nedition = "2021"\n${manifest}${profile}`,
  );
  /** @param {string} language @param {{ file: string, compiler: string[], code: string }} program */
  const compiled = (language, { file, compiler, code }) => {
    const plain = write(file, code);
    return { title: language, language, text: code, plain, build: [...compiler, plain] };
  };
  const cases = [
    compiled('c', PROGRAMS.c),
    compiled('c++', { file: 'main.cpp', compiler: ['c++', '-O2', '-o', 'main'], code: inCpp }),
    compiled('go', PROGRAMS.go),
    compiled('rust', PROGRAMS.rust),
    {
      title: 'rust with a manifest',
      language: 'rust',
      text: `---\npackage.edition = "2021"\n${manifest}---\n${withCrate}`,
      plain: write('edited/src/main.rs', withCrate),
      build: ['cargo', 'build', '--quiet', '--release', '--manifest-path', cargoToml],
    },
  ].filter(({ build }) => which(build[0] ?? ''));
  const rows = cases.map(({ title, language, text, plain, build }, index) => {
    const script = write(`edited-${index}`, `#!${NATIVE} ${language}\n${text}`);
    const ms = time(
      {
        node: { command: ['node', '-e', '0'] },
        tool: { command: build, before: changing(plain) },
        ours: { command: [script], before: changing(script) },
      },
      { rounds: 40, runs: 1 },
    );
    const added = (ms('ours') - ms('tool')) / ms('node');
    target(`${title}, a run after an edit less the tool's own build / \`node -e 0\``, added, 'at most', 3);
    return [title, ms('tool'), ms('ours'), ms('node')];
  });
  table('A run after an edit (ms)', ['', "the tool's own build", 'the run', '`node -e 0`'], rows);
}
