import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { type BuildContext, ensureEntry } from '../../../cache/entries.ts';
import type { Entry } from '../../../cache/records.ts';
import type { Tool } from '../../../prepare/find-tool.ts';
import { compilerIdentity, findTool } from '../../../prepare/find-tool.ts';
import type { Job } from '../../../prepare/job.ts';
import { buildVariables, type Overrides } from '../../../prepare/tool-variables.ts';
import type { Profile } from '../../../profile/profile.ts';
import { Failure } from '../../../system/failure.ts';
import { runTool, type ToolResult } from '../../../system/run-tool.ts';
import { fallbackCaches } from '../build/fallback-caches.ts';
import type { Requirements } from '../script/requirements.ts';
import { explainFailure, type Task } from './explain-failure.ts';
import {
  isNewer,
  type ModAndSum,
  moduleReader,
  type ParsedGoMod,
  withFoldersMoved,
  withGoVersion,
} from './module-files.ts';

export interface Resolved extends ModAndSum {
  /** What the go.mod says. */
  readonly file: ParsedGoMod;
  /** The version of the Go that made the files. */
  readonly release: string;
}

export const MODULE_NAME = 'shebang-run-script';

interface ModulesRequest {
  readonly task: Task;
  readonly given: ModAndSum;
  /** The packages that the script imports, apart from standard ones. */
  readonly imports: readonly string[];
  /** Whether the script's go.mod block has a `go` line. */
  readonly namesGo: boolean;
  readonly cacheSalt: string;
}

type StartGo = (words: readonly string[], more?: Overrides) => Promise<ToolResult>;

/** Has Go complete or check a go.mod and a go.sum, in a module that has only the script's imports. */
export async function askForModules(
  { task, given, imports, namesGo, cacheSalt }: ModulesRequest,
  requirements: Requirements,
  profile: Profile,
  job: Job,
): Promise<Entry<Resolved>> {
  const { script, probe } = job;
  const { stubs, indirect, variables } = requirements;
  const go = findTool(profile, probe);
  const parse = moduleReader(profile, job);
  const { replacedByFolder: local, goVersion } = await parse(given.mod);
  const moves = local.map(([, folder]) => [folder, resolve(script.directory, folder)] as const);
  const files = { mod: withFoldersMoved(given.mod, moves), sum: given.sum };
  const build = async (context: BuildContext): Promise<Resolved> => {
    const { directory, inputs } = context;
    // Workspaces are turned off, because a go.work above the cache does not belong to the script.
    const start = goStarter(go, { ...variables, GOWORK: 'off' }, directory, context, job);
    const caches = await fallbackCaches(context, start);
    const run = async (...words: readonly string[]): Promise<void> => {
      const { succeeded, stdout, stderr } = await start(words, caches);
      if (!succeeded && !isFalseAlarm(stderr, local))
        throw explainFailure((stderr || stdout).replaceAll(`${directory}/`, ''), task, requirements, script);
    };
    const read = (name: string): string => readFileSync(join(directory, name), 'utf8');
    const resolveWith = async (mod: string): Promise<void> => {
      writeFileSync(join(directory, 'go.mod'), mod);
      writeFileSync(join(directory, 'go.sum'), files.sum);
      await (task === 'tidy' ? run('mod', 'tidy') : run('list', '-mod=readonly', '-deps', `./${MODULE_NAME}`));
    };
    for (const [, folder] of moves) inputs.watch(join(folder, 'go.mod'));
    writeStubs(directory, stubs, imports);
    await run('mod', 'init', MODULE_NAME);
    const release = (await parse(read('go.mod'))).goVersion ?? '';
    const mod = files.mod || read('go.mod');
    // Unless the script has a `go` line, try the installed Go's version first. An older version from a lock is kept.
    const named = files.mod ? goVersion : release;
    if (task === 'download' || namesGo || (named && !isNewer(named, release))) await resolveWith(mod);
    else
      await resolveWith(withGoVersion(mod, release)).catch((error: unknown) =>
        named && error instanceof Failure ? resolveWith(mod) : Promise.reject(error),
      );
    if (task === 'verify') await run('mod', 'verify');
    if (!existsSync(join(directory, 'go.sum'))) writeFileSync(join(directory, 'go.sum'), '');
    return { mod: read('go.mod'), sum: read('go.sum'), file: await parse(read('go.mod')), release };
  };
  const key = [
    'go modules',
    JSON.stringify([task, files, imports, stubs, indirect.map(({ name }) => name), variables, cacheSalt]),
    compilerIdentity(go, script.directory, probe),
  ];
  return ensureEntry({ activity: 'asking Go for modules', key, build }, probe);
}

export function goStarter(go: Tool, variables: Overrides, directory: string, context: BuildContext, job: Job): StartGo {
  return (words, more = {}) =>
    runTool({
      program: job.probe.absolute(go.program),
      words: [...go.words, ...words],
      variables: buildVariables(context, { ...variables, ...more }),
      directory,
      interruption: context.interruption,
    });
}

/**
 * `go mod verify` wrongly expects a download for a local module whose name has no dot, and reports a missing "ziphash".
 */
export function isFalseAlarm(stderr: string, local: ParsedGoMod['replacedByFolder']): boolean {
  const lines = stderr.trim().split('\n');
  return lines.every((line) => line.includes('ziphash') && local.some(([name]) => line.startsWith(`${name} `)));
}

function writeStubs(directory: string, stubs: Requirements['stubs'], imports: readonly string[]): void {
  const main = `package main\n${imports.map((name) => `import _ "${name}"\n`).join('')}`;
  for (const [name, text] of Object.entries({ ...stubs, [`${MODULE_NAME}/imports.go`]: main })) {
    mkdirSync(dirname(join(directory, name)), { recursive: true });
    writeFileSync(join(directory, name), text);
  }
}
