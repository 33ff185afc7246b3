import { availableParallelism } from 'node:os';
import { extname } from 'node:path';
import { isatty } from 'node:tty';
import { requireCache } from '../cache/location.ts';
import { wordsOfCommentForm } from '../invocation/comment-form.ts';
import { offsetAfterOurName, peekLines } from '../invocation/shebang-line.ts';
import { splitWords } from '../invocation/split-words.ts';
import { splitAssignment } from '../launch/fill-command.ts';
import { makePlan } from '../planner/make-plan.ts';
import { Catalog } from '../profile/catalog.ts';
import { isHeaderLine } from '../script/header.ts';
import { CompileError, Failure, formatFailure } from '../system/failure.ts';
import { attempt } from '../system/files.ts';
import { Probe } from '../system/probe.ts';
import { tell } from '../system/report.ts';
import type { Start, Variables } from '../system/start.ts';
import { withoutStatusLines } from '../system/status-line.ts';
import { findScripts } from './find-scripts.ts';
import { counted, say } from './output.ts';

/** Builds what the scripts need, and runs none. Returns whether all are ready. */
export async function warmCache(paths: readonly string[], start: Start): Promise<boolean> {
  if (paths.length === 0) throw new Failure('no script or folder given', 'Usage: shebang-run cache warm PATH...');
  const files = [...new Set([...findScripts(paths), ...findScriptsRunByHand(paths, start)])];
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
  const outcomes = await withoutStatusLines(() =>
    Promise.allSettled(Array.from({ length: availableParallelism() }, work)),
  );
  // An interruption ends the command only now, when every build has cleaned up.
  for (const outcome of outcomes) if (outcome.status === 'rejected') throw outcome.reason;
  const failures = failed.length > 0 ? `; ${failed.length} failed: ${failed.sort().join(', ')}` : '';
  say(`${counted(files.length - failed.length, 'script')} ready in ${root}${failures}.`);
  return failed.length === 0;
}

/** A file that is named needs no first line of ours. In a folder, such a file is more likely a script's neighbour. */
function findScriptsRunByHand(paths: readonly string[], start: Start): string[] {
  const probe = new Probe(start);
  const catalog = new Catalog(probe);
  const hasHeader = (path: string): boolean => peekLines(path).some(isHeaderLine);
  return paths.filter((path) => probe.isFile(path) && (catalog.isKnownExtension(extname(path)) || hasHeader(path)));
}

async function warm(file: string, caller: Start): Promise<boolean> {
  const [line = ''] = peekLines(file);
  const start = {
    ...caller,
    words: ['shebang-run', ...(wordsOfCommentForm(line) ?? []), '--', file],
    variables: { ...caller.variables, ...assignmentsForEnv(line, caller.variables) },
    executedFile: () => '',
  };
  try {
    await makePlan(start, true);
    return true;
  } catch (error) {
    if (error instanceof CompileError) tell(error.message);
    else if (error instanceof Failure) tell(formatFailure(error));
    else throw error;
    return false;
  }
}

/** Those of `#!/usr/bin/env -S JAVA_HOME=/opt/jdk shebang-run jshell`, which a real start would bring. */
function assignmentsForEnv(line: string, variables: Variables): Variables {
  const beforeUs = line.slice(2, offsetAfterOurName(line) ?? 0);
  const words = attempt(() => splitWords(beforeUs, (name) => variables[name])) ?? [];
  return Object.fromEntries(words.filter((word) => /^\w+=/.test(word)).map(splitAssignment));
}
