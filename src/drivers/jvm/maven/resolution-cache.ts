import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ensureEntry, peekEntry, type Workshop } from '../../../cache/entries.ts';
import { chooseCache } from '../../../cache/location.ts';
import { entriesPrefix } from '../../../cache/records.ts';
import { Probe } from '../../../system/probe.ts';
import { factOf } from '../jdk/jdk.ts';
import type { Conditions } from './conditions.ts';
import { watchDescriptors } from './descriptors.ts';
import { writePom } from './pom.ts';
import { type Jar, type Question, runMaven } from './run-maven.ts';

export interface Answer {
  readonly jars: readonly Jar[];
  /** Absent for a closed list, on which nothing has a bearing. */
  readonly conditions?: Conditions;
}

const ACTIVITY = 'asking Maven for libraries';

/**
 * The answer that was given under these settings, else a new one. `occasion` sets apart those to the same question.
 * The latest is also kept without its settings. It serves where there is no Maven, as under cron, and in a cache that
 * is only lent, as in an image, whose users have neither the settings nor the network of its build.
 */
export async function askMaven(
  question: Question,
  occasion: string,
  inspect: (jar: Jar) => void,
  probe: Probe,
): Promise<Answer> {
  const { pom, jdk, settings, pretences } = question;
  const machine = pom.isClosed ? [] : ['JAVA_VERSION', 'OS_ARCH'].map((name) => factOf(jdk, name) ?? '');
  const latestKey = ['maven', writePom(pom), occasion, ...machine, ...pretences];
  const key = [...latestKey, settings.identify()];
  const known = peekEntry<Answer>(key, probe);
  if (known) return known.result;

  const ofLatest = new Probe(probe.start);
  const latest = peekEntry<Answer>(latestKey, ofLatest);
  const { root } = chooseCache(probe.start.variables);
  const isOurs = root !== undefined && latest?.directory.startsWith(entriesPrefix(root));
  if (latest && !(isOurs && settings.program)) {
    probe.absorb(ofLatest);
    return latest.result;
  }

  const build = async (workshop: Workshop): Promise<Answer> => {
    const jars = await runMaven(question, workshop);
    for (const jar of jars) {
      workshop.inputs.watch(jar.path);
      inspect(jar);
    }
    const answer = { jars, ...(!pom.isClosed && { conditions: watchDescriptors(pom, jars, workshop) }) };
    if (latest) rmSync(latest.directory, { recursive: true, force: true });
    const keep = async ({ directory, inputs }: Workshop): Promise<Answer> => {
      // Its removal ends the plans that rest on this answer.
      writeFileSync(join(directory, 'current'), '');
      inputs.absorb(workshop.inputs);
      return answer;
    };
    await ensureEntry({ activity: ACTIVITY, key: latestKey, build: keep }, new Probe(probe.start));
    return answer;
  };
  return (await ensureEntry({ activity: ACTIVITY, key, build }, probe)).result;
}
