import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { chooseCache } from '../../cache/location.ts';
import { letsProgramsRun } from '../../system/files.ts';
import type { Variables } from '../../system/process-context.ts';

/** Gives `work` a temporary folder, on a mount without `noexec` if possible. */
export function inTemporaryFolder<Result>(variables: Variables, work: (directory: string) => Result): Result {
  const makeIn = (parent: string): string => mkdtempSync(join(parent, 'shebang-run-work-'));
  const usual = makeIn(tmpdir());
  const directory = letsProgramsRun(usual) ? usual : makeIn(chooseCache(variables).root ?? usual);
  try {
    return work(directory);
  } finally {
    for (const made of [directory, usual]) rmSync(made, { recursive: true, force: true });
  }
}
