import { type BuildContext, ensureEntry, peekEntry } from '../../../cache/entries.ts';
import { Probe } from '../../../system/probe.ts';
import type { CCompilation } from './searches.ts';
import { markInstalled, watchShadows } from './shadows.ts';

/**
 * Runs `watchShadows` while the compiler works, because for C++ `watchShadows` reads hundreds of headers. The guess is
 * that the compiler reads the same files as in this script's last build. If `reading` gives other files, the work is
 * redone.
 */
export async function watchShadowsAhead(
  compilation: Omit<CCompilation, 'files'>,
  reading: Promise<readonly string[]>,
  script: string,
  { inputs, startedAt }: BuildContext,
): Promise<void> {
  const watch = (files: readonly string[]): Probe => {
    const probe = new Probe(inputs.context);
    watchShadows({ ...compilation, files }, { inputs: probe, startedAt });
    return probe;
  };
  const key = ['files last read', script];
  const guess = peekEntry<readonly string[]>(key, new Probe(inputs.context))?.result;
  const early = guess && watch(guess);
  const files = await reading;
  markInstalled(files, compilation.home, inputs);
  if (early && guess.join('\0') === files.join('\0')) return inputs.merge(early);
  inputs.merge(watch(files));
  const spec = { activity: 'noting the headers', key, isRenewed: true, build: async () => files };
  await ensureEntry(spec, new Probe(inputs.context));
}
