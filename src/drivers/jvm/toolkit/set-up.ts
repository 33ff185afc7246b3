import { existsSync, mkdirSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import type { Profile } from '../../../profile/profile.ts';
import { uniqueSuffix } from '../../../system/files.ts';
import { Interruption } from '../../../system/interruption.ts';
import type { Probe } from '../../../system/probe.ts';
import { withStatusLine } from '../../../system/status-line.ts';
import { compilerArchive, installedFolderOf } from '../archives/for-compiler.ts';
import { findJdk } from '../jdk/jdk.ts';
import { buildToolkit, INSTALLED_TOOLKIT, type ToolContext, toolkitIn } from './toolkit.ts';

/** Builds our Java code and its archive inside the installation, so that no user's first script waits for them. */
export async function setUpJvm(profile: Profile, probe: Probe): Promise<void> {
  const jdk = findJdk(profile, probe);
  await withStatusLine(`setting up for JDK ${jdk.release}`, async () => {
    await ensureFolder(INSTALLED_TOOLKIT, probe, (context) => buildToolkit(jdk, true, context));
    const archive = compilerArchive(jdk, toolkitIn(INSTALLED_TOOLKIT));
    await ensureFolder(installedFolderOf(archive), probe, archive.make);
  });
}

/**
 * The folder is filled under another name and then renamed, so a script that starts meanwhile never sees a part of it.
 */
async function ensureFolder(
  folder: string,
  inputs: Probe,
  fill: (context: ToolContext) => Promise<unknown>,
): Promise<void> {
  if (existsSync(folder)) return;
  const directory = `${folder}.${uniqueSuffix()}`;
  const scratch = join(directory, 'scratch');
  await Interruption.holdBack(async (interruption) => {
    try {
      mkdirSync(scratch, { recursive: true });
      await fill({ directory, scratch, inputs, interruption });
      rmSync(scratch, { recursive: true });
      renameSync(directory, folder);
    } finally {
      rmSync(directory, { recursive: true, force: true });
    }
  });
}
