import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { type BuildContext, ensureEntry, peekEntry } from '../../../cache/entries.ts';
import { chooseCache } from '../../../cache/location.ts';
import { entriesPrefix } from '../../../cache/records.ts';
import { Probe } from '../../../system/probe.ts';
import { releaseProperty } from '../jdk/jdk.ts';
import type { Conditions } from './conditions.ts';
import { watchDescriptors } from './descriptors.ts';
import { requireUndamaged } from './downloads.ts';
import { resolveWithVariants } from './multiplatform.ts';
import { writePom } from './pom.ts';
import type { ResolutionRequest, ResolvedJar } from './run-maven.ts';

export interface Resolution {
  readonly jars: readonly ResolvedJar[];
  /** Absent for a closed list, on which nothing has a bearing. */
  readonly conditions?: Conditions;
}

const ACTIVITY = 'asking Maven for libraries';

/**
 * The cached resolution for these settings, else a new one. `cacheSalt` sets apart those for the same request.
 * The latest is also kept without its settings. It serves where there is no Maven, as under cron, and in a cache that
 * is read-only, as in an image, whose users have neither the settings nor the network of its build.
 */
export async function resolveCached(
  request: ResolutionRequest,
  cacheSalt: string,
  inspect: (jar: ResolvedJar) => void,
  probe: Probe,
): Promise<Resolution> {
  const { pom, jdk, settings, propertyOverrides } = request;
  const machine = pom.isComplete ? [] : ['JAVA_VERSION', 'OS_ARCH'].map((name) => releaseProperty(jdk, name) ?? '');
  const latestKey = ['maven', writePom(pom), cacheSalt, ...machine, ...propertyOverrides];
  const key = [...latestKey, settings.identify()];
  const known = peekEntry<Resolution>(key, probe);
  if (known) return known.result;

  const ofLatest = new Probe(probe.context);
  const latest = peekEntry<Resolution>(latestKey, ofLatest);
  const { root } = chooseCache(probe.context.variables);
  const isOurs = root !== undefined && latest?.directory.startsWith(entriesPrefix(root));
  if (latest && !(isOurs && settings.program)) {
    probe.merge(ofLatest);
    return latest.result;
  }

  const build = async (context: BuildContext): Promise<Resolution> => {
    const jars = await resolveWithVariants(request, context);
    for (const jar of jars) {
      context.inputs.watch(jar.path);
      inspect(jar);
      requireUndamaged([jar.path], request.asked);
    }
    const resolution = { jars, ...(!pom.isComplete && { conditions: watchDescriptors(request, jars, context) }) };
    if (latest) rmSync(latest.directory, { recursive: true, force: true });
    const keep = async ({ directory, inputs }: BuildContext): Promise<Resolution> => {
      // Its removal ends the plans that rest on this answer.
      writeFileSync(join(directory, 'current'), '');
      inputs.merge(context.inputs);
      return resolution;
    };
    await ensureEntry({ activity: ACTIVITY, key: latestKey, build: keep }, new Probe(probe.context));
    return resolution;
  };
  return (await ensureEntry({ activity: ACTIVITY, key, build }, probe)).result;
}
