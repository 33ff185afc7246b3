// Reads from strace's log which paths the planner and its tools looked at.
import { realpathSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { attempt, statIfPresent } from '../../src/system/files.ts';

export const STRACE = ['strace', '-f', '--seccomp-bpf', '-y', '-qq', '-s4096', '-e', 'trace=%file,getdents64'];

/** As in `7 openat(AT_FDCWD</work>, "a.h", O_RDONLY) = 3</work/a.h>` and `7 getdents64(3</work>, ...`. */
const CALL =
  /^(?<pid>\d+) +(?<call>\w+)\((?:(?:AT_FDCWD|\d+)<(?<folder>[^>]*)>, )?(?:"(?<path>(?:\\.|[^"])*)")?(?<rest>.*)/;
const PLANNER = /\/(node|shebang-run[^/]*)$/;
const LOOKS_AT_NOTHING = /^(chdir|getcwd|symlink|unlink|mkdir|rename)/;

/** With links resolved as far as the path exists. */
export function real(path) {
  return attempt(() => realpathSync.native(path)) ?? join(real(dirname(path)), basename(path));
}

/** strace writes each byte outside ASCII in octal. */
function unescapeBytes(line) {
  const bytes = line.replace(/\\([0-7]{3})/g, (_, octal) => String.fromCharCode(Number.parseInt(octal, 8)));
  return Buffer.from(bytes, 'latin1').toString();
}

/**
 * Each system call, with an absolute path and whether the planner made it. A call such as `access` does not show the
 * working directory, so the last one that each process showed is remembered.
 */
export function readCalls(log) {
  const [workingDirectories, programs] = [new Map(), new Map()];
  return log.split('\n').flatMap((escaped) => {
    const line = unescapeBytes(escaped);
    const { pid, call, folder, path = '', rest } = CALL.exec(line)?.groups ?? {};
    if (!call) return [];
    if (line.includes('AT_FDCWD<')) workingDirectories.set(pid, folder);
    const base = folder ?? workingDirectories.get(pid) ?? '/';
    if (call === 'chdir') workingDirectories.set(pid, resolve(base, path));
    const isPlanner = call !== 'execve' && PLANNER.test(programs.get(pid) ?? '');
    if (call === 'execve') programs.set(pid, path);
    return { call, path: path.startsWith('/') ? path : `${base}/${path}`, rest, isPlanner };
  });
}

function accessOf({ call, path, rest }) {
  // A link in a scratch folder is gone by now, but the descriptor that was returned shows where the link led.
  const opened = /^open/.test(call) && /= \d+<([^>]*)>$/.exec(rest)?.[1];
  const found = real(opened || path);
  if (call === 'getdents64') return [found, 'listed'];
  return [found, /^(open|execve)/.test(call) && statIfPresent(found)?.isFile() ? 'read' : 'probed'];
}

/** By real path, whether it was `read`, `listed` or only `probed`. */
export function accessesOf(calls) {
  const accesses = new Map();
  for (const [path, access] of calls.filter(({ call }) => !LOOKS_AT_NOTHING.test(call)).map(accessOf))
    if (access !== 'probed' || !accesses.has(path)) accesses.set(path, access);
  return accesses;
}
