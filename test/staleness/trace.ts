// Finds the paths that a build looked at and that its plan does not guard, with no knowledge of the tool.
import { readdirSync, readFileSync, realpathSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { decodePlan } from '../../src/plan/format.ts';
import { ancestorsOf, attempt, statIfPresent } from '../../src/system/files.ts';
import { matcherOf } from '../../src/system/name-patterns.ts';

export const STRACE = ['strace', '-f', '--seccomp-bpf', '-y', '-qq', '-s4096', '-e', 'trace=%file,getdents64'];

const CALL = /^(\d+) +(\w+)\((?:(?:AT_FDCWD|\d+)<([^>]*)>, )?(?:"((?:\\.|[^"])*)")?(.*)/;

/** With links resolved as far as the path exists. */
function real(path) {
  return attempt(() => realpathSync.native(path)) ?? join(real(dirname(path)), basename(path));
}

/** Each is `read`, `listed` or only `probed`. The planner's own are left out: it decides what they mean. */
function readAccesses(log) {
  const [accesses, directories, planners] = [new Map(), new Map(), new Set()];
  for (const escaped of log.split('\n')) {
    const bytes = escaped.replace(/\\([0-7]{3})/g, (_, octal) => String.fromCharCode(Number.parseInt(octal, 8)));
    const line = Buffer.from(bytes, 'latin1').toString();
    const [, pid, call, folder, path = '', rest] = CALL.exec(line) ?? [];
    if (call === 'execve') planners[/\/(node|shebang-run[^/]*)$/.test(path) ? 'add' : 'delete'](pid);
    if (line.includes('AT_FDCWD<')) directories.set(pid, folder);
    const base = folder ?? directories.get(pid) ?? '/';
    if (call === 'chdir') directories.set(pid, resolve(base, path));
    if (!call || planners.has(pid) || /^(chdir|getcwd|symlink|unlink|mkdir|rename)/.test(call)) continue;
    // What a link of ours led to shows in the descriptor that was returned.
    const opened = /^open/.test(call) && /= \d+<([^>]*)>$/.exec(rest)?.[1];
    const found = real(opened || (path.startsWith('/') ? path : `${base}/${path}`));
    const isRead = /^(open|execve)/.test(call) && statIfPresent(found)?.isFile();
    if (call === 'getdents64' || isRead) accesses.set(found, isRead ? 'read' : 'listed');
    else if (!accesses.has(found)) accesses.set(found, 'probed');
  }
  return accesses;
}

export function findUnguarded(log, cache, root) {
  const [plan] = readdirSync(join(cache, 'plans')).filter((name) => !name.startsWith('.'));
  const { guards } = decodePlan(readFileSync(join(cache, 'plans', plan)));
  const subjects = (...kinds) =>
    new Set(guards.filter(({ kind }) => kinds.includes(kind)).map(({ subject }) => real(resolve(root, subject))));
  const [stamped, present] = [subjects('stamp'), subjects('stamp', 'fileKind', 'realPath')];
  const listings = guards
    .filter(({ kind }) => kind === 'listing')
    .map(({ subject }) => subject.split(/\/\/(?!.*\/\/)/))
    .map(([folder, patterns]) => ({ folder: real(folder), has: matcherOf(patterns.split('/')) }));
  const isGuarded = (path, access) => {
    if (access === 'read') return stamped.has(path);
    if (access === 'listed') return stamped.has(path) || listings.some(({ folder }) => folder === path);
    if (statIfPresent(path)?.isDirectory() || [...present].some((known) => `${known}/`.startsWith(`${path}/`)))
      return true;
    const first = [path, ...ancestorsOf(path)].find((place) => statIfPresent(dirname(place)));
    const isListed = listings.some(({ folder, has }) => folder === dirname(first) && has(basename(first)));
    const isListedItself = listings.some(({ folder }) => folder === path);
    return stamped.has(first) || stamped.has(dirname(first)) || isListed || isListedItself;
  };
  return [...readAccesses(log)]
    .filter(([path, access]) => path.startsWith(`${root}/`) && !isGuarded(path, access))
    .map(([path, access]) => `${access} ${path.slice(root.length + 1)}`)
    .sort();
}
