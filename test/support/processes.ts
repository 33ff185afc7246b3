import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { attempt } from '../../src/system/files.ts';

/** The ids of the processes that have a variable, and some text in their command line. A NUL there parts two words. */
export function findProcesses(assignment, text) {
  if (process.platform !== 'linux') return findWithPs(assignment, text);
  const read = (pid, name) => attempt(() => readFileSync(`/proc/${pid}/${name}`, 'utf8')) ?? '';
  return readdirSync('/proc').filter(
    (pid) => read(pid, 'environ').includes(`${assignment}\0`) && read(pid, 'cmdline').includes(text),
  );
}

function findWithPs(assignment, text) {
  const showVariables = process.platform === 'darwin' ? '-E' : '-e';
  const options = { encoding: 'utf8', maxBuffer: 1 << 28 };
  return execFileSync('ps', ['-axww', showVariables, '-o', 'pid,command'], options)
    .split('\n')
    .filter((line) => `${line} `.includes(`${assignment} `) && line.includes(text.replaceAll('\0', ' ')))
    .map((line) => line.trim().split(' ')[0]);
}
