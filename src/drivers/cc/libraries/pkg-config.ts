import { join, resolve } from 'node:path';
import { type BuildContext, ensureEntry } from '../../../cache/entries.ts';
import { installAdvice, toolIdentity } from '../../../prepare/find-tool.ts';
import type { Job } from '../../../prepare/job.ts';
import type { Library } from '../../../script/lock-file.ts';
import { type Word, wordFailure } from '../../../script/word.ts';
import { STATUS } from '../../../system/failure.ts';
import { attempt } from '../../../system/files.ts';
import { findProgram } from '../../../system/find-program.ts';
import type { Probe } from '../../../system/probe.ts';
import type { Variables } from '../../../system/process-context.ts';
import { runTool } from '../../../system/run-tool.ts';
import { splitQuoted } from '../../../system/words.ts';

export interface PkgConfigResult {
  readonly flags: readonly string[];
  readonly libraries: readonly Library[];
  /** The identity of the pkg-config that answered. */
  readonly identity?: string | undefined;
}

const SEARCH_PATHS = ['PKG_CONFIG_PATH', 'PKG_CONFIG_LIBDIR'];
/** pkgconf leaves out the flags for folders that the compiler's own variables name. */
const OTHER_VARIABLES = ['PKG_CONFIG*', 'PKGCONF_*', 'CPATH', '*_INCLUDE_PATH', 'LIBRARY_PATH', 'DESTDIR'];

/** Fails at the first package that is not installed. */
export function requirePackages(packages: readonly Word[], job: Job): void {
  for (const word of packages) {
    const { spawnSync } = process.getBuiltinModule('node:child_process');
    const { status, stderr } = spawnSync(
      findPkgConfig(word, job),
      ['--print-errors', '--short-errors', '--exists', word.text],
      { cwd: job.script.directory, env: variablesOf(job.probe).all, encoding: 'utf8' },
    );
    if (status === 0) continue;
    const advice = 'Install its development package, or add the folder of its .pc file to PKG_CONFIG_PATH.';
    throw wordFailure(job.script, word, `--pkg ${word.text}: ${stderr.trim().split('\n')[0]}`, advice);
  }
}

export async function askPkgConfig(packages: readonly Word[], isStatic: boolean, job: Job): Promise<PkgConfigResult> {
  const [first] = packages;
  if (!first) return { flags: [], libraries: [] };
  const wanted = packages.map(({ text }) => text);
  const { own, all: variables } = variablesOf(job.probe);
  const named = wanted.flatMap(namesIn);
  const directory = named.some((name) => name.endsWith('.pc')) ? job.script.directory : '/';
  const found = attempt(() => findProgram(namesOfProgram(job.probe), job.probe));
  const identity = found && toolIdentity({ program: found, words: [] }, job.probe);
  const build = async (context: BuildContext): Promise<PkgConfigResult> => {
    const program = findPkgConfig(first, job);
    const ask = async (...words: readonly string[]): Promise<string> => fromBytes(await askForBytes(words));
    const askForBytes = async (words: readonly string[]): Promise<string> => {
      const { succeeded, stdout, stderr } = await runTool({
        program,
        words,
        variables,
        directory,
        interruption: context.interruption,
        encoding: 'latin1',
      });
      if (succeeded) return stdout.replace(/[ \r\n]+$/, '');
      requirePackages(packages, job);
      throw wordFailure(job.script, first, `pkg-config failed: ${stderr.trim()}`, 'Check the .pc files.');
    };
    const flags = splitFlags(await askForBytes(['--cflags', '--libs', ...(isStatic ? ['--static'] : []), ...wanted]));
    const builtIn = own.PKG_CONFIG_LIBDIR ?? (await ask('--variable=pc_path', 'pkg-config'));
    const folders = `${own.PKG_CONFIG_PATH ?? ''}:${builtIn}`.split(':').filter(Boolean);
    await watchPcFiles(named, { folders, directory }, ask, context);
    const libraries: Library[] = [];
    for (const name of named) libraries.push({ name, version: await ask('--modversion', name) });
    return { flags, libraries, identity };
  };
  const key = ['pkg-config', JSON.stringify([wanted, isStatic, own, job.probe.variables(OTHER_VARIABLES), directory])];
  const spec = { activity: 'asking pkg-config', key, build };
  const { result } = await ensureEntry(spec, job.probe);
  // A different pkg-config searches different folders, so it is asked again. If there is no pkg-config, as in a trimmed
  // image, the cached answer is used.
  if (identity === undefined || identity === result.identity) return result;
  return (await ensureEntry({ ...spec, isRenewed: true }, job.probe)).result;
}

/** Guards the .pc files of these packages, and of all packages that they require. */
export async function watchPcFiles(
  packages: readonly string[],
  { folders, directory }: { folders: readonly string[]; directory: string },
  ask: (...words: readonly string[]) => Promise<string>,
  { inputs, startedAt }: BuildContext,
): Promise<void> {
  const names = new Set(packages);
  for (const name of names) {
    const candidates = name.endsWith('.pc')
      ? [resolve(directory, name)]
      : folders.flatMap((folder) => [`${name}-uninstalled.pc`, `${name}.pc`].map((file) => join(folder, file)));
    // The candidates before the file that is found are guarded too, because they must stay absent.
    const isFound = candidates.some((file) => inputs.watch(file, startedAt));
    if (!isFound) watchProviders(folders, inputs, startedAt);
    for (const required of namesIn(await ask('--print-requires', '--print-requires-private', name)))
      names.add(required);
  }
}

/** The package names in a list such as `zlib >= 1.2, libpng`, whose separators are blanks or commas. */
export function namesIn(requirements: string): string[] {
  return requirements.replace(/[<>=!]+\s*[^\s,]+/g, ' ').match(/[^\s,]+/g) ?? [];
}

/** A package without a .pc file of its own may be named in the `Provides` field of any other .pc file. */
function watchProviders(folders: readonly string[], inputs: Probe, startedAt: number): void {
  for (const file of folders.flatMap((folder) => inputs.list(folder, '.pc'))) inputs.watch(file, startedAt);
}

/**
 * pkg-config escapes its output for a shell. pkgconf even puts a backslash before each byte of a non-ASCII character.
 */
export function splitFlags(bytes: string): string[] {
  return splitQuoted(bytes, '\\').map(fromBytes);
}

function fromBytes(bytes: string): string {
  return Buffer.from(bytes, 'latin1').toString();
}

/** Folders are made absolute, because the flags go to a compiler that runs elsewhere. */
export function variablesOf(probe: Probe): { own: Variables; all: Variables } {
  const absolute = (list: string | undefined): string | undefined =>
    list?.replace(/[^:]+/g, (folder) => probe.absolute(folder));
  const own = Object.fromEntries(SEARCH_PATHS.map((name) => [name, absolute(probe.variable(name))]));
  return { own, all: { ...probe.context.variables, ...own } };
}

function namesOfProgram(probe: Probe): string[] {
  const chosen = probe.variable('PKG_CONFIG');
  return chosen ? [chosen] : ['pkg-config', 'pkgconf'];
}

function findPkgConfig(word: Word, { script, probe }: Job): string {
  const names = namesOfProgram(probe);
  const program = findProgram(names, probe);
  if (program) return probe.absolute(program);
  const problem = `--pkg needs ${names[0]}, which was not found`;
  const advice = installAdvice({ apt: 'pkg-config', dnf: 'pkgconf-pkg-config', brew: 'pkgconf' });
  throw wordFailure(script, word, problem, advice, STATUS.notFound);
}
