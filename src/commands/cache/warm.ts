import { availableParallelism } from 'node:os';
import { extname } from 'node:path';
import { isatty } from 'node:tty';
import { requireCache } from '../../cache/location.ts';
import { peekLines } from '../../invocation/shebang-line.ts';
import { makePlan } from '../../planner/make-plan.ts';
import { Catalog } from '../../profile/catalog.ts';
import { isHeaderLine } from '../../script/header.ts';
import { Failure } from '../../system/failure.ts';
import { Probe } from '../../system/probe.ts';
import type { ProcessContext } from '../../system/process-context.ts';
import { hideStatusLines } from '../../system/status-line.ts';
import { PRIVATE_UMASK } from '../../system/umask.ts';
import { findScripts } from '../shared/find-scripts.ts';
import { counted, say, sayFailure } from '../shared/output.ts';
import { processContextOf } from '../shared/process-context-of.ts';

/** Builds what the scripts need, without running them. Returns whether every script is ready. */
export async function warmCache(paths: readonly string[], context: ProcessContext): Promise<boolean> {
  if (paths.length === 0) throw new Failure('no script or folder given', 'Usage: shebang-run cache warm PATH...');
  const files = findScripts(paths, (path) => canBeRunByHand(path, context));
  const root = requireCache(context.variables);
  const queue = files.entries();
  const failed: string[] = [];
  const work = async (): Promise<void> => {
    for (const [index, file] of queue) {
      if (isatty(2)) say(`[${index + 1}/${files.length}] ${file.replace(/\p{Cc}/gu, '?')}`);
      if (!(await warm(file, context))) failed.push(file);
    }
  };
  // `makePlan` sets the umask and then restores it, which would give a concurrent build the caller's umask. Each call
  // also listens for signals, which would exceed Node's limit on listeners.
  process.umask(PRIVATE_UMASK);
  process.setMaxListeners(0);
  hideStatusLines();
  const outcomes = await Promise.allSettled(Array.from({ length: availableParallelism() }, work));
  // An interruption is rethrown only here, after every build has cleaned up.
  for (const outcome of outcomes) if (outcome.status === 'rejected') throw outcome.reason;
  const failures = failed.length > 0 ? `; ${failed.length} failed: ${failed.sort().join(', ')}` : '';
  say(`${counted(files.length - failed.length, 'script')} ready in ${root}${failures}.`);
  return failed.length === 0;
}

/**
 * Whether a file named on the command line can be run by its extension or its header. A file found by searching a
 * folder must have our line 1 instead, because without that line it is more likely a file that a script uses.
 */
export function canBeRunByHand(path: string, context: ProcessContext): boolean {
  const probe = new Probe(context);
  return (
    probe.isFile(path) && (new Catalog(probe).isKnownExtension(extname(path)) || peekLines(path).some(isHeaderLine))
  );
}

async function warm(file: string, caller: ProcessContext): Promise<boolean> {
  try {
    await makePlan(processContextOf(file, caller), true);
    return true;
  } catch (error) {
    sayFailure(error);
    return false;
  }
}
