import { type BuildContext, ensureEntry } from '../../../cache/entries.ts';
import { findTool } from '../../../prepare/find-tool.ts';
import type { Job } from '../../../prepare/job.ts';
import type { Profile } from '../../../profile/profile.ts';
import type { Script } from '../../../script/read-script.ts';
import { LocatedFailure } from '../../../script/word.ts';
import { uniqueSuffix } from '../../../system/files.ts';
import { escapeRegExp } from '../../../system/name-patterns.ts';
import {
  compareSemantic,
  type NamedVersion,
  type NamedVersions,
  type NewerReleases,
  pickReleases,
  placeAfter,
} from '../../tooling/releases.ts';
import { fallbackCaches } from '../build/fallback-caches.ts';
import type { Requirements } from '../script/requirements.ts';
import { readRequirements } from '../script/requirements.ts';
import { goStarter } from './ask-go.ts';
import { explainFailure } from './explain-failure.ts';

/** What `go list -m -e -json -versions MODULE@latest` prints. Retracted versions are left out. */
interface Listed {
  readonly Path: string;
  readonly Version?: string;
  readonly Versions?: readonly string[];
  readonly Error?: { readonly Err: string };
}

type List = (modules: readonly string[], isGuess: boolean) => Promise<Listed[]>;

const INCOMPATIBLE = '+incompatible';
/** How Go says that a module does not exist. A proxy that filters modules answers 403 for a module that it lacks. */
const ABSENT = /\b(403|404|410)\b|not found|no matching versions|no such file|invalid version|unknown revision/i;

export async function goVersions(profile: Profile, job: Job): Promise<NamedVersions> {
  const { script, probe } = job;
  const requirements = await readRequirements(profile, job);
  const libraries = locateRequired(requirements, script);
  const build = async (context: BuildContext): Promise<NewerReleases[]> => {
    const start = goStarter(findTool(profile, probe), requirements.variables, context.scratch, context, job);
    const caches = await fallbackCaches(context, start);
    // Without a go.mod here, Go would use any go.mod above the cache.
    await start(['mod', 'init', 'shebang-run-script'], caches);
    // A proxy that has one major version of a module has the others too, so a guess does not fall back to the origin.
    const GOPROXY = (await start(['env', 'GOPROXY'], caches)).stdout.trim().replace(/,(direct|off)$/, '');
    const list: List = async (modules, isGuess) => {
      const words = ['list', '-mod=mod', '-m', '-e', '-json', '-versions', ...modules.map((name) => `${name}@latest`)];
      const { succeeded, stdout, stderr } = await start(words, { ...caches, ...(isGuess && { GOPROXY }) });
      if (!succeeded) throw explainFailure(stderr, 'tidy', requirements, script);
      return JSON.parse(`[${stdout.replace(/^\}\n\{/gm, '},{')}]`);
    };
    const listed = await list([...new Set(libraries.map(({ name }) => name))], false);
    const answers: NewerReleases[] = [];
    for (const library of libraries) {
      const own = listed.find(({ Path }) => Path === library.name);
      answers.push(await findNewer(library, own, list));
    }
    return answers;
  };
  const spec = { activity: 'asking Go for newer versions', key: ['go versions', uniqueSuffix()], build };
  return { libraries, findNewer: async () => (await ensureEntry(spec, probe)).result };
}

/** The `require` lines of a script's go.mod block, except for modules that the block replaces. */
export function locateRequired({ mod, sum, module }: Requirements, script: Script): NamedVersion[] {
  const count = (names: readonly string[], name: string): number => names.filter((each) => each === name).length;
  const required = module.required.map(({ name }) => name);
  const lines = script.bytes.toString().split('\n');
  return module.required
    .filter(({ name }) => count(module.modules, name) === count(required, name))
    .map(({ name, version }): NamedVersion => {
      const before = new RegExp(`(?<![\\w./-])${escapeRegExp(name)}"?\\s+"?`, 'g');
      const isIt = (text: string): boolean => !/^(\/\/|exclude)/.test(text) && !!placeAfter(before, version, text);
      const line = (mod?.line ?? 0) + 1 + (mod?.text.split('\n').findIndex(isIt) ?? 0);
      const written = placeAfter(before, version, lines[line - 1] ?? '') ?? 'the version is not written out in full';
      const place = sum ? 'the go.sum block would no longer fit; a lock can take its place' : written;
      return { path: script.path, line, name, version, isPinned: true, place };
    });
}

export async function findNewer(library: NamedVersion, listed: Listed | undefined, list: List): Promise<NewerReleases> {
  const { name, version } = library;
  if (!listed || listed.Error) throw notListed(library, listed);
  const newer = stableIn(listed, version).filter((other) => compareSemantic(other, version) > 0);
  let releases = pickReleases(version, newer);
  // Go does not list a module's later major versions, so each is asked for in turn.
  for (let major = Math.max(Number.parseInt((releases.newest ?? version).slice(1), 10), 1) + 1; ; major++) {
    const newestName = withMajor(name, major);
    const [next] = await list([newestName], true);
    if (next?.Error && !ABSENT.test(next.Error.Err.replace(/\S*\/\S*/g, ''))) throw notListed(library, next);
    const newest = next && stableIn(next, '').at(-1);
    if (!newest) return releases;
    releases = { ...releases, newest, newestName, isNewMajor: true };
  }
}

/**
 * The stable versions. Like Go, this skips `+incompatible` versions, unless the latest or the current version has that
 * suffix.
 */
function stableIn({ Version = '', Versions = [] }: Listed, current: string): string[] {
  const takesAll = [Version, current].some((version) => version.endsWith(INCOMPATIBLE));
  return Versions.filter((version) => !version.includes('-') && (takesAll || !version.endsWith(INCOMPATIBLE)));
}

export function withMajor(module: string, major: number): string {
  return module.startsWith('gopkg.in/')
    ? module.replace(/\.v\d+$/, `.v${major}`)
    : `${module.replace(/\/v\d+$/, '')}/v${major}`;
}

function notListed(library: NamedVersion, listed: Listed | undefined): LocatedFailure {
  const reason = listed?.Error?.Err.replace(/\s+/g, ' ') ?? `it did not list ${library.name}`;
  return new LocatedFailure(library, `Go failed: ${reason}`, "Check the module's path, the network, and GOPROXY.");
}
