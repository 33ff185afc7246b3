import { compileAndRun } from './c.ts';

export default {
  needs: ['rustc'],
  file: 'script.rs',
  stock: compileAndRun('rustc --edition 2021 -Copt-level=2'),
  programs: {
    'knows its file, line, module and name': {
      code: 'mod near;\nfn main() { println!("{} {} {} {} {:?}", file!(), line!(), module_path!(), near::FILE, std::env::args().collect::<Vec<_>>()) }',
      files: { 'near.rs': 'pub const FILE: &str = file!();' },
      args: ['--help'],
    },
    'drops its values and runs its hook when it panics': {
      code: `struct Noisy; impl Drop for Noisy { fn drop(&mut self) { println!("dropped") } }
fn main() { std::panic::set_hook(Box::new(|info| println!("{}", info.location().unwrap()))); let _noisy = Noisy; panic!() }`,
      status: 101,
    },
    'handles a failed write to a child': {
      code: `use std::{io::Write, process::*};
fn main() { let mut child = Command::new("true").stdin(Stdio::piped()).spawn().unwrap(); let mut input = child.stdin.take().unwrap(); child.wait().unwrap(); println!("{:?}", input.write(b"x").unwrap_err().kind()) }`,
    },
    'has a comment that only looks like a manifest': {
      code: 'fn main() { println!("{}", include_str!("script.rs").lines().count()) }\n/// ```cargo\n/// nonsense\n/// ```\npub fn _unused() {}',
    },
  },
};
