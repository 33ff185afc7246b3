import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { type BuildContext, ensureEntry, peekEntry } from '../../../cache/entries.ts';
import { chooseCache } from '../../../cache/location.ts';
import { entriesPrefix } from '../../../cache/records.ts';
import { uniqueSuffix } from '../../../system/files.ts';
import { Probe } from '../../../system/probe.ts';
import { releaseProperty } from '../jdk/jdk.ts';
import type { Conditions } from './conditions.ts';
import { hasPom, watchDescriptors } from './descriptors.ts';
import { requireUndamaged } from './downloads.ts';
import { resolveWithVariants } from './multiplatform.ts';
import type { ResolvedJar } from './output.ts';
import { writePom } from './pom.ts';
import type { ResolutionRequest } from './run-maven.ts';
import { baseVersionOf } from './versions.ts';

export interface Resolution {
  readonly jars: readonly ResolvedJar[];
  /** Absent for a complete list of libraries, such as a lock's, on which no condition has a bearing. */
  readonly conditions?: Conditions;
  /**
   * Identifies the command that asked Maven. It is set only if a repository may change the answer later, for example by
   * publishing a newer version in a range.
   */
  readonly currentFor?: string;
}

export interface Question {
  readonly request: ResolutionRequest;
  /** Extra text for the cache key, to keep separate answers for the same request. */
  readonly cacheSalt: string;
  /** Fails for a jar that may not be part of an answer. */
  inspect?(jar: ResolvedJar): void;
  /** The jars of a complete list, if they can be had without Maven. */
  findJars?(): readonly ResolvedJar[] | undefined;
}

const ACTIVITY = 'asking Maven for libraries';
const THIS_COMMAND = uniqueSuffix();

/**
 * The cached resolution for these settings, else a new resolution. The latest resolution is also kept under a key
 * without the settings. That copy serves where there is no Maven, as under cron. It also serves in a read-only cache,
 * as in an image, whose users have neither the settings nor the network of the image's build.
 */
export async function resolveCached(question: Question, probe: Probe): Promise<Resolution> {
  const { key, latestKey } = keysOf(question);
  const known = peekEntry<Resolution>(key, probe);
  if (known) return known.result;

  const ofLatest = new Probe(probe.context);
  const latest = peekEntry<Resolution>(latestKey, ofLatest);
  if (latest && !(isInOwnCache(latest.directory, probe) && question.request.settings.program)) {
    probe.merge(ofLatest);
    return latest.result;
  }
  return resolveAnew(question, false, probe);
}

/** What Maven would answer now. Runs get the same answer from then on. */
export async function resolveCurrent(question: Question, probe: Probe): Promise<Resolution> {
  return recallCurrent(question, probe) ?? resolveAnew(question, true, probe);
}

/** What Maven would answer now, if that is known without asking. */
export function recallCurrent(question: Question, probe: Probe): Resolution | undefined {
  const known = peekEntry<Resolution>(keysOf(question).key, new Probe(probe.context))?.result;
  return [undefined, THIS_COMMAND].includes(known?.currentFor) ? known : undefined;
}

function keysOf({ request, cacheSalt }: Question): Record<'key' | 'latestKey', string[]> {
  const { pom, jdk, settings, propertyOverrides } = request;
  const machine = pom.isComplete ? [] : ['JAVA_VERSION', 'OS_ARCH'].map((name) => releaseProperty(jdk, name) ?? '');
  const latestKey = ['maven', writePom(pom), cacheSalt, ...machine, ...propertyOverrides];
  return { latestKey, key: [...latestKey, settings.identify()] };
}

function isInOwnCache(directory: string, probe: Probe): boolean {
  const { root } = chooseCache(probe.context.variables);
  return root !== undefined && directory.startsWith(entriesPrefix(root));
}

async function resolveAnew(question: Question, isRenewed: boolean, probe: Probe): Promise<Resolution> {
  const { key, latestKey } = keysOf(question);
  const build = async (context: BuildContext): Promise<Resolution> => {
    const resolution = await resolve(question, context);
    const latest = peekEntry(latestKey, new Probe(probe.context))?.directory;
    if (latest && isInOwnCache(latest, probe)) rmSync(latest, { recursive: true, force: true });
    const keep = async ({ directory, inputs }: BuildContext): Promise<Resolution> => {
      // When a newer answer replaces this entry, the loss of this file invalidates the plans that used the entry.
      writeFileSync(join(directory, 'current'), '');
      inputs.merge(context.inputs);
      return resolution;
    };
    await ensureEntry({ activity: ACTIVITY, key: latestKey, build: keep }, new Probe(probe.context));
    return resolution;
  };
  return (await ensureEntry({ activity: ACTIVITY, key, isRenewed, build }, probe)).result;
}

async function resolve({ request, inspect, findJars }: Question, context: BuildContext): Promise<Resolution> {
  const known = findJars?.();
  const { jars, lacksMetadata } = known
    ? { jars: known, lacksMetadata: false }
    : await resolveWithVariants(request, context);
  for (const jar of jars) {
    context.inputs.watch(jar.path);
    inspect?.(jar);
    requireUndamaged([jar.path], request.asked);
  }
  if (request.pom.isComplete) return { jars };
  const conditions = watchDescriptors(request, jars, context);
  // A POM may ask for a snapshot without naming its version, as with `${project.version}`.
  const hasSnapshot = jars.some(({ version }) => baseVersionOf(version).endsWith('SNAPSHOT'));
  const mayChange = conditions.hasOpenVersions || hasSnapshot || lacksMetadata || !jars.every(hasPom);
  return { jars, conditions, ...(mayChange && { currentFor: THIS_COMMAND }) };
}
