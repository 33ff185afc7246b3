import { chmodSync, writeFileSync } from 'node:fs';
import { driverOf } from '../../drivers/table.ts';
import { builtInNames, loadBuiltIn } from '../../profile/catalog.ts';
import { errorCode, errorReason, Failure, Interrupted } from '../../system/failure.ts';
import { attempt, readHead, replaceByRename } from '../../system/files.ts';
import { BIN_FILE, INSTALL_DIRECTORY, IS_STANDALONE, readAsset } from '../../system/installation.ts';
import { saveCodeCache } from '../../system/load-bundle.ts';
import { Probe } from '../../system/probe.ts';
import type { ProcessContext } from '../../system/process-context.ts';
import { say } from '../shared/output.ts';
import { compileLauncher } from './compile-launcher.ts';
import { completeInstall } from './complete-install.ts';
import { launcherWorks } from './trial-start.ts';

export function isNativeActive(): boolean {
  return attempt(() => readHead(BIN_FILE, 2).toString() !== '#!') ?? false;
}

export async function setUp(keepsNode: boolean, context: ProcessContext): Promise<void> {
  if (keepsNode) setUpNode(context);
  else setUpNative(context);
  for (const profile of builtInNames().flatMap((name) => loadBuiltIn(name) ?? [])) {
    // Failures are ignored. A missing or broken language is set up by its first script, which reports the problem.
    await driverOf(profile)
      .setUp?.(profile, new Probe(context))
      .catch((error: unknown) => error instanceof Interrupted && Promise.reject(error));
  }
}

function setUpNative(context: ProcessContext): void {
  completeInstall(context);
  swapBinFile((draft) => {
    compileLauncher(draft, context);
    if (!launcherWorks(draft, context)) {
      throw new Failure('the compiled launcher does not work', 'Nothing was changed. Set CC to another compiler.');
    }
  });
  if (!IS_STANDALONE) for (const bundle of ['uncached.cjs', 'cli.cjs']) saveCodeCache(bundle);
  say('The native launcher is active.');
}

function setUpNode(context: ProcessContext): void {
  if (IS_STANDALONE) throw new Failure('the standalone build has no Node launcher', 'Install the npm package for one.');
  completeInstall(context);
  swapBinFile((draft) => writeFileSync(draft, readAsset('launch/entry.sh')));
  say('The Node launcher is active.');
}

/**
 * Replaces the bin file by a rename, so that a script that starts meanwhile gets either the whole old launcher or the
 * whole new launcher.
 */
function swapBinFile(make: (draft: string) => void): void {
  try {
    replaceByRename(BIN_FILE, (draft) => {
      writeFileSync(draft, '');
      make(draft);
      chmodSync(draft, 0o755);
    });
  } catch (error) {
    if (!['EACCES', 'EPERM', 'EROFS', 'ENOTDIR'].includes(errorCode(error) ?? '')) throw error;
    throw new Failure(
      `cannot write in ${INSTALL_DIRECTORY}: ${errorReason(error)}`,
      'Run it as the user who installed shebang-run, with sudo if need be.',
    );
  }
}
