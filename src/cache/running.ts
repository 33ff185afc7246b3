import { readFileSync, readlinkSync } from 'node:fs';
import { attempt, listNames } from '../system/files.ts';

/** The command lines, executables and variables of all processes that we may look at, as one text to search. */
export function describeRunningProcesses(): string {
  const pids = listNames('/proc').filter((name) => /^\d+$/.test(name));
  if (process.platform !== 'linux') {
    const showVariables = process.platform === 'darwin' ? '-E' : '-e';
    const options = { encoding: 'utf8', maxBuffer: 1 << 28 } as const;
    const { spawnSync } = process.getBuiltinModule('node:child_process');
    return spawnSync('/bin/ps', ['-axww', showVariables, '-o', 'command'], options).stdout ?? '';
  }
  return pids
    .flatMap((pid) => [
      attempt(() => readFileSync(`/proc/${pid}/cmdline`, 'utf8')),
      attempt(() => readFileSync(`/proc/${pid}/environ`, 'utf8')),
      attempt(() => readlinkSync(`/proc/${pid}/exe`)),
    ])
    .join('\0');
}
