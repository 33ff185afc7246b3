import { availableParallelism } from 'node:os';
import { extname } from 'node:path';
import { isatty } from 'node:tty';
import { requireCache } from '../../cache/location.ts';
import { peekLines } from '../../invocation/shebang-line.ts';
import { makePlan } from '../../planner/make-plan.ts';
import { Catalog } from '../../profile/catalog.ts';
import { isHeaderLine } from '../../script/header.ts';
import { CompileError, Failure, formatFailure } from '../../system/failure.ts';
import { Probe } from '../../system/probe.ts';
import { tell } from '../../system/report.ts';
import type { Start } from '../../system/start.ts';
import { hideStatusLines } from '../../system/status-line.ts';
import { findScripts } from '../shared/find-scripts.ts';
import { counted, say } from '../shared/output.ts';
import { startOf } from '../shared/start-of.ts';

/** Builds what the scripts need, and runs none. Returns whether all are ready. */
export async function warmCache(paths: readonly string[], start: Start): Promise<boolean> {
  if (paths.length === 0) throw new Failure('no script or folder given', 'Usage: shebang-run cache warm PATH...');
  const files = findScripts(paths, (path) => canBeRunByHand(path, start));
  const root = requireCache(start.variables);
  const queue = files.entries();
  const failed: string[] = [];
  const work = async (): Promise<void> => {
    for (const [index, file] of queue) {
      if (isatty(2)) say(`[${index + 1}/${files.length}] ${file.replace(/\p{Cc}/gu, '?')}`);
      if (!(await warm(file, start))) failed.push(file);
    }
  };
  // Plans that overlap would hand each other the caller's umask, and each listens for signals.
  process.umask(0o077);
  process.setMaxListeners(0);
  hideStatusLines();
  const outcomes = await Promise.allSettled(Array.from({ length: availableParallelism() }, work));
  // An interruption ends the command only now, when every build has cleaned up.
  for (const outcome of outcomes) if (outcome.status === 'rejected') throw outcome.reason;
  const failures = failed.length > 0 ? `; ${failed.length} failed: ${failed.sort().join(', ')}` : '';
  say(`${counted(files.length - failed.length, 'script')} ready in ${root}${failures}.`);
  return failed.length === 0;
}

/** A file that is named needs no first line of ours. In a folder, such a file is more likely a script's neighbour. */
function canBeRunByHand(path: string, start: Start): boolean {
  const probe = new Probe(start);
  return (
    probe.isFile(path) && (new Catalog(probe).isKnownExtension(extname(path)) || peekLines(path).some(isHeaderLine))
  );
}

async function warm(file: string, caller: Start): Promise<boolean> {
  try {
    await makePlan(startOf(file, caller), true);
    return true;
  } catch (error) {
    if (error instanceof CompileError) tell(error.message);
    else if (error instanceof Failure) tell(formatFailure(error));
    else throw error;
    return false;
  }
}
