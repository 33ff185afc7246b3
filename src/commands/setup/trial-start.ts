import { spawnSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { ProcessContext } from '../../system/process-context.ts';
import { inTemporaryFolder } from './temporary-folder.ts';

const ARGUMENT = 'a b';

/**
 * Whether the kernel really starts a script in `language` through `#!INTERPRETER`, with its argument intact. A
 * temporary profile maps that language to sh, so that nothing needs to be installed or compiled.
 */
export function startsThrough(interpreter: string, language: string, context: ProcessContext): boolean {
  return inTrialFolder(context, (directory, run) => {
    const profiles = join(directory, 'shebang-run/languages');
    mkdirSync(profiles, { recursive: true });
    writeFileSync(join(profiles, `${language}.toml`), 'command = ["/bin/sh", "{script}"]\nfirst-line = "keep"\n');
    return run(writeTrialScript(directory, `#!${interpreter}\n`), []);
  });
}

/** Whether a launcher runs a script twice: first through the planner, and then from the cached plan. */
export function launcherWorks(launcher: string, context: ProcessContext): boolean {
  return inTrialFolder(context, (directory, run) => {
    const script = writeTrialScript(directory, '');
    return ['cold', 'warm'].every(() => run(launcher, ['/bin/sh', '--', script]));
  });
}

function writeTrialScript(directory: string, head: string): string {
  const script = join(directory, 'trial');
  writeFileSync(script, `${head}echo "$1"\n`, { mode: 0o700 });
  return script;
}

function inTrialFolder(
  { variables }: ProcessContext,
  trial: (directory: string, run: (program: string, words: readonly string[]) => boolean) => boolean,
): boolean {
  return inTemporaryFolder(variables, (directory) => {
    const env = { ...variables, SHEBANG_RUN_CACHE: join(directory, 'cache'), XDG_CONFIG_HOME: directory };
    return trial(directory, (program, words) => {
      const { stdout } = spawnSync(program, [...words, ARGUMENT], { env, encoding: 'utf8', timeout: 30_000 });
      return stdout === `${ARGUMENT}\n`;
    });
  });
}
