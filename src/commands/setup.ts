import { spawnSync } from 'node:child_process';
import { chmodSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import { findTool } from '../prepare/find-tool.ts';
import { loadBuiltIn } from '../profile/catalog.ts';
import { fill } from '../profile/placeholders.ts';
import { errorCode, errorReason, Failure } from '../system/failure.ts';
import { attempt, readHead, replaceByRename } from '../system/files.ts';
import {
  BIN_FILE,
  BUILD_ID,
  INSTALL_DIRECTORY,
  IS_STANDALONE,
  PLANNER_FILE,
  readAsset,
} from '../system/installation.ts';
import { keepCodeOf } from '../system/load-bundle.ts';
import { Probe } from '../system/probe.ts';
import type { Start } from '../system/start.ts';
import { completeInstall } from './complete-install.ts';
import { say } from './output.ts';
import { launcherWorks } from './trial-start.ts';

export function isNativeActive(): boolean {
  return attempt(() => readHead(BIN_FILE, 2).toString() !== '#!') ?? false;
}

export function setUpNative(start: Start): void {
  completeInstall(start);
  swapBinFile((draft) => {
    compileLauncher(draft, start);
    if (!launcherWorks(draft, start)) {
      throw new Failure('the compiled launcher does not work', 'Nothing was changed. Set CC to another compiler.');
    }
  });
  if (!IS_STANDALONE) keepCodeOf('uncached.cjs');
  say('The native launcher is active.');
}

export function setUpNode(start: Start): void {
  if (IS_STANDALONE) throw new Failure('the standalone build has no Node launcher', 'Install the npm package for one.');
  completeInstall(start);
  swapBinFile((draft) => writeFileSync(draft, readAsset('launch/entry.sh')));
  say('The Node launcher is active.');
}

/** By rename, so that a script that starts meanwhile gets one whole launcher or the other. */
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

function compileLauncher(output: string, start: Start): void {
  const c = loadBuiltIn('c');
  const compiler = c && attempt(() => findTool(c, new Probe(start)));
  if (!compiler) {
    throw new Failure(
      'no C compiler was found',
      'Scripts still run, through Node. Install cc or set CC, then run `shebang-run setup`.',
    );
  }
  const constants = {
    BUILD_ID,
    INSTALL_DIRECTORY,
    PLANNER: basename(PLANNER_FILE),
    NODE: IS_STANDALONE ? '' : process.execPath,
  };
  const source = [
    ...Object.entries(constants).map(([name, text]) => fill('#define {name} "{text:c}"', { name, text })),
    '#line 1 "launcher.c"',
    readAsset('launch/launcher.c'),
  ].join('\n');
  // A static program starts sooner, but not every system can link one.
  let complaint = '';
  for (const linking of [['-static', '-s'], []]) {
    const words = [...compiler.words, '-O2', ...linking, '-o', output, '-x', 'c', '-'];
    const { status, stderr } = spawnSync(compiler.program, words, {
      input: source,
      env: start.variables,
      encoding: 'utf8',
    });
    if (status === 0) return;
    complaint = stderr?.split('\n').find((line) => /error|cannot/.test(line)) ?? stderr?.trim() ?? '';
  }
  throw new Failure(
    `${compiler.program} cannot compile the launcher: ${complaint}`,
    'Scripts still run, through Node. Set CC to another compiler.',
  );
}
