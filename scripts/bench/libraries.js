// Rust and Go scripts with libraries, beside those without and beside rust-script.
import { readFileSync } from 'node:fs';
import { NATIVE, run, time, timeAdded, which, write } from './harness.js';
import { table, target } from './report.js';

const CRATES = `//! \`\`\`cargo
//! [dependencies]
//! clap = { version = "4", features = ["derive"] }
//! serde = { version = "1", features = ["derive"] }
//! serde_json = "1"
//! \`\`\`
use clap::Parser;
#[derive(Parser, serde::Serialize)]
struct Options { #[arg(short, default_value_t = 1)] n: u32 }
fn main() { println!("{} {}", serde_json::to_string(&Options::parse()).unwrap(), "x") }
`;
const PAIRS = [
  { language: 'rust', tool: 'cargo', plain: 'fn main() { println!("hello") }\n', rich: CRATES },
  {
    language: 'go',
    tool: 'go',
    plain: 'package main\nimport "fmt"\nfunc main() { fmt.Println("hello") }\n',
    rich: 'package main\nimport ("fmt"; "gopkg.in/yaml.v3")\nfunc main() { text, _ := yaml.Marshal(1); fmt.Print(string(text)) }\n',
  },
];

export function libraries() {
  const rows = PAIRS.filter(({ tool }) => which(tool)).map(({ language, plain, rich }) => {
    const scripts = [plain, rich].map((code, index) =>
      write(`libraries/${language}${index}`, `#!${NATIVE} ${language}\n${code}`),
    );
    const [before = 0, after = 0] = timeAdded(scripts);
    target(`${language}, time added with libraries / without`, after / before, 'at most', 1);
    return [language, before, after];
  });
  table('Warm launch with libraries: time added (ms)', ['', 'without', 'with'], rows);
  if (which('cargo')) rebuilding();
}

function rebuilding() {
  const ours = write('libraries/edited', `#!${NATIVE} rust\n${CRATES}`);
  const peer = which('rust-script') && write('libraries/peer.rs', `#!${which('rust-script')}\n${CRATES}`);
  /** @param {string} file A change of the code itself, which no compiler can pass over. */
  const changing = (file) => ['sed', '-i', 's/"x/"xx/', file];
  const ms = time(
    {
      ours: { command: [ours], before: changing(ours) },
      ...(peer && { peer: { command: [peer], before: changing(peer) } }),
    },
    { rounds: 4, runs: 2 },
  );
  const log = write('libraries/log', '');
  const wrapper = write(
    'libraries/wrapper',
    '#!/bin/sh\n[ "$2" != --crate-name ] || echo "$3" >>"$BENCH_LOG"\nexec "$@"\n',
  );
  /** @param {string} name The wrapper is a setting, and only scripts with the same settings share crates. */
  const runWrapped = (name) =>
    run([
      'env',
      `RUSTC_WRAPPER=${wrapper}`,
      `BENCH_LOG=${log}`,
      write(`libraries/${name}`, `#!${NATIVE} rust\n${CRATES}`),
    ]);
  runWrapped('first');
  write('libraries/log', '');
  runWrapped('second');
  const compiled = readFileSync(log, 'utf8')
    .split('\n')
    .filter((name) => name && !['second', '___'].includes(name));
  table(
    'An edit of a Rust script with serde and clap (ms)',
    ['shebang-run', 'rust-script'],
    [[ms('ours'), ms('peer')]],
  );
  target('rust, an edit / the same under rust-script', ms('ours') / ms('peer'), 'at most', 1);
  target('rust, crates compiled again for a second script', compiled.length, 'at most', 0);
}
