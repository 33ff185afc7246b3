import { NATIVE, run, time, which, write } from './harness.js';
import { table, target } from './report.js';

export function poly() {
  if (!which('poly')) return;
  const hello = write('hello.sml', `#!${NATIVE} poly\nprint "hello\\n";\n`);
  const nothing = write('nothing.sml', 'OS.Process.terminate OS.Process.success : unit;\n');
  const quick = time(
    { ours: { command: [hello] }, least: { command: ['poly', '--script', nothing] } },
    { rounds: 10, runs: 15 },
  );
  const stock = time({ stock: { command: ['poly', '--script', hello] } }, { rounds: 1, runs: 10 })('stock');
  table(
    'Poly/ML hello (ms)',
    ['shebang-run', '`poly --script`', 'a poly that only terminates'],
    [[quick('ours'), stock, quick('least')]],
  );
  // Only 5.7 has a wait at exit for us to save.
  if (run(['poly', '-v']).startsWith('Poly/ML 5.7')) {
    target('poly 5.7 hello / `poly --script`', quick('ours') / stock, 'at most', 0.25);
  }
  target('poly hello / a poly that only terminates', quick('ours') / quick('least'), 'at most', 1.3);
}
