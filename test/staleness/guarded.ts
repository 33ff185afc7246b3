// Finds the paths that a first run looked at and that its plan does not guard, with no knowledge of the tool.
import { readdirSync, readFileSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { expect } from 'vitest';
import { decodePlan } from '../../src/plan/format.ts';
import { ancestorsOf, statIfPresent } from '../../src/system/files.ts';
import { matcherOf } from '../../src/system/name-patterns.ts';
import { accessesOf, readCalls, real, STRACE } from './trace.ts';

/** What any process reads to start and to learn about itself and its user. */
const OF_THE_PROCESS = [
  /^\/(proc|sys|dev)\//,
  /^\/etc\/(ld\.so\.cache|nsswitch\.conf|passwd|ssl\/)/,
  /^\/usr\/(lib\/ssl|share\/zoneinfo)\//,
  /\.so(\.\d+)*$/,
  /\/node$/,
];

/** A script may have a subcommand's name, so the word `explain` is tried as a file. A run has no such word. */
const PROBE_OF_THE_COMMAND = 'probed explain';

/** Gives a function that says whether the only plan in a sandbox's cache would notice a change to what an access saw. */
function guardedBy({ cache, directory }) {
  const [plan] = readdirSync(join(cache, 'plans')).filter((name) => !name.startsWith('.'));
  const { guards } = decodePlan(readFileSync(join(cache, 'plans', plan)));
  const subjects = (...kinds) =>
    new Set(guards.filter(({ kind }) => kinds.includes(kind)).map(({ subject }) => real(resolve(directory, subject))));
  const [stamped, present] = [subjects('stamp'), subjects('stamp', 'fileKind', 'realPath')];
  const listings = guards
    .filter(({ kind }) => kind === 'listing')
    .map(({ subject }) => subject.split(/\/\/(?!.*\/\/)/))
    .map(([folder, patterns]) => ({ folder: real(folder), has: matcherOf(patterns.split('/')) }));
  const isListed = (path) => listings.some(({ folder }) => folder === path);
  const isInListing = (path) => listings.some(({ folder, has }) => folder === dirname(path) && has(basename(path)));
  const isPresenceGuarded = (path) => {
    if (statIfPresent(path)?.isDirectory() || [...present].some((known) => `${known}/`.startsWith(`${path}/`)))
      return true;
    const first = [path, ...ancestorsOf(path)].find((place) => statIfPresent(dirname(place)));
    return stamped.has(first) || stamped.has(dirname(first)) || isInListing(first) || isListed(path);
  };
  // A package manager replaces a file by a rename, so outside the project the stamp of a file's folder will do.
  const isInstalled = (path) => !path.startsWith(`${directory}/`) && stamped.has(dirname(path));
  return (path, access) => {
    if (access === 'read') return stamped.has(path) || isInstalled(path);
    return access === 'listed' ? stamped.has(path) || isListed(path) : isPresenceGuarded(path);
  };
}

/** The files that these calls read outside the project, its cache and its installation. */
function readElsewhere(calls, box) {
  const own = [box.directory, box.cache, dirname(box.bin)].map(real);
  return [...accessesOf(calls)].filter(
    ([path, access]) =>
      access === 'read' &&
      !OF_THE_PROCESS.some((pattern) => pattern.test(path)) &&
      !own.some((folder) => path.startsWith(`${folder}/`)),
  );
}

/**
 * Traces the first build of a script. Each line of the two lists is `read`, `listed` or `probed` and a path that no guard
 * covers. Inside the sandbox every access counts, and the path is relative. Outside it, only the planner's reads count.
 */
export async function findUnguarded(box, script) {
  const log = `${box.directory}.trace`;
  const traced = await box.run([...STRACE, '-o', log, join(box.bin, 'shebang-run'), 'explain', box.path(script)]);
  expect(traced, traced.stderr).toMatchObject({ status: 0 });
  const [calls, isGuarded] = [readCalls(readFileSync(log, 'utf8')), guardedBy(box)];
  const inside = (own) => [...accessesOf(own)].filter(([path]) => path.startsWith(`${box.directory}/`));
  const unguarded = (accesses) =>
    accesses
      .filter(([path, access]) => !isGuarded(path, access))
      .map(([path, access]) => `${access} ${path.replace(`${box.directory}/`, '')}`)
      .sort();
  const ofPlanner = calls.filter(({ isPlanner }) => isPlanner);
  return {
    byTools: unguarded(inside(calls.filter(({ isPlanner }) => !isPlanner))),
    byPlanner: unguarded([...inside(ofPlanner), ...readElsewhere(ofPlanner, box)]).filter(
      (line) => line !== PROBE_OF_THE_COMMAND,
    ),
  };
}
