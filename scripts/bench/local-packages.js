// What it costs to check a local package on every run.

import { NATIVE, timeAdded, which, write } from './harness.js';
import { table, target } from './report.js';

const NUMBERS = Array.from({ length: 100 }, (_, index) => index);

function writeRust() {
  write('local/rust/lib/Cargo.toml', '[package]\nname = "lib"\nversion = "0.1.0"\nedition = "2021"\n');
  write('local/rust/lib/src/lib.rs', NUMBERS.map((n) => `pub mod m${n};\n`).join(''));
  for (const n of NUMBERS) write(`local/rust/lib/src/m${n}.rs`, `pub const N: u8 = ${n};\n`);
  return [
    'fn main() { println!("1") }\n',
    '---\n[dependencies]\nlib = { path = "lib" }\n---\nfn main() { println!("{}", lib::m1::N) }\n',
  ];
}

function writeGo() {
  write('local/go/lib/go.mod', 'module lib\n\ngo 1.19\n');
  for (const n of NUMBERS) write(`local/go/lib/m${n}.go`, `package lib\nconst N${n} = ${n}\n`);
  return [
    'package main\nimport "fmt"\nfunc main() { fmt.Println(1) }\n',
    '// go.mod >>>\n// replace lib => ./lib\n// <<< go.mod\npackage main\nimport ("fmt"; "lib")\nfunc main() { fmt.Println(lib.N1) }\n',
  ];
}

export function localPackages() {
  const languages = [
    { language: 'rust', tool: 'cargo', lay: writeRust },
    { language: 'go', tool: 'go', lay: writeGo },
  ];
  const rows = languages
    .filter(({ tool }) => which(tool))
    .map(({ language, lay }) => {
      const scripts = lay().map((code, index) =>
        write(`local/${language}/s${index}`, `#!${NATIVE} ${language}\n${code}`),
      );
      const [before = 0, after = 0] = timeAdded(scripts);
      target(`${language}, ms added by a local package of 100 files`, after - before, 'at most', 1);
      return [language, before, after];
    });
  table('Warm launch with a local package: time added (ms)', ['', 'none', '100 files'], rows);
}
