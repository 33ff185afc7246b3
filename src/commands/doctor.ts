import { statfsSync, statSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { takeInventory, totalBytes } from '../cache/inventory.ts';
import { chooseCache, NO_PROGRAMS } from '../cache/location.ts';
import { KERNEL_NESTS_SCRIPTS } from '../invocation/shebang-line.ts';
import { attempt } from '../system/files.ts';
import { isWritable } from '../system/home.ts';
import { BIN_FILE, INSTALL_DIRECTORY, VERSION } from '../system/installation.ts';
import type { ProcessContext } from '../system/process-context.ts';
import { shellWords } from '../system/words.ts';
import { formatSize } from './cache/cache.ts';
import { findOnPath } from './link.ts';
import { type LanguageReport, surveyLanguages } from './list.ts';
import { findCompiler } from './setup/compile-launcher.ts';
import { findOwnCommands } from './setup/complete-install.ts';
import { isNativeActive } from './setup/setup.ts';
import { startsThrough } from './setup/trial-start.ts';
import { counted, paint, print, printJson } from './shared/output.ts';

interface Diagnosis {
  readonly name: string;
  /** A note marks something that could be better, but that breaks no working script. */
  readonly status: 'ok' | 'note' | 'problem';
  readonly detail: string;
  readonly fix?: string;
}

/** Returns whether all is well. */
export function doctor(context: ProcessContext, asJson: boolean): boolean {
  const languages = surveyLanguages(context);
  const command = diagnoseCommand(context);
  const starts = (name: string): boolean => startsThrough(`/usr/bin/env shebang-run ${name}`, name, context);
  const checks = [
    diagnoseLauncher(context),
    command,
    ...(command.status === 'problem' ? [] : [diagnoseEntries(languages, starts), diagnoseEnv(context)]),
    ...diagnoseCache(context),
    ...diagnoseLanguages(languages),
  ];
  const isWell = checks.every(({ status }) => status !== 'problem');
  if (asJson) printJson({ ok: isWell, version: VERSION, launcher: isNativeActive() ? 'native' : 'node', checks });
  else print(...checks.flatMap(formatDiagnosis));
  return isWell;
}

function formatDiagnosis({ name, status, detail, fix }: Diagnosis): string[] {
  const colour = ({ ok: 'green', note: 'yellow', problem: 'red' } as const)[status];
  return [`${paint(colour, status.padEnd(8))} ${name}: ${detail}`, ...(fix ? [`${' '.repeat(9)}${fix}`] : [])];
}

function diagnoseLauncher(context: ProcessContext): Diagnosis {
  if (isNativeActive()) return { name: 'launcher', status: 'ok', detail: 'native' };
  const where = KERNEL_NESTS_SCRIPTS ? 'would fail on macOS and the BSDs' : 'fails on this system';
  const cost = `Node, so every script waits for Node to start, and "#!/path/to/shebang-run" ${where}`;
  const setup = `${isWritable(INSTALL_DIRECTORY) ? '' : 'sudo '}shebang-run setup`;
  const compiler = findCompiler(context);
  return compiler
    ? {
        name: 'launcher',
        status: 'note',
        detail: `${cost}; ${compiler.program} can compile the native one`,
        fix: setup,
      }
    : { name: 'launcher', status: 'note', detail: cost, fix: `Install a C compiler, then: ${setup}` };
}

function diagnoseCommand(context: ProcessContext): Diagnosis {
  const found = findOnPath('shebang-run', context);
  if (found) return { name: 'command', status: 'ok', detail: found };
  const fix = `export PATH=${shellWords(dirname(findOwnCommands(context)[0] ?? BIN_FILE))}:"$PATH"`;
  return { name: 'command', status: 'problem', detail: 'shebang-run is not on PATH', fix };
}

export function diagnoseEntries(
  languages: readonly LanguageReport[],
  starts: (language: string) => boolean,
): Diagnosis {
  const valid = languages.filter(({ isProfileValid }) => isProfileValid);
  const broken = valid.filter(({ name }) => !starts(name));
  if (broken.length === 0) return { name: 'PATH entries', status: 'ok', detail: `all ${valid.length} start a script` };
  const own = broken.filter(({ profile }) => profile !== 'built-in');
  const links = own.map(({ name }) => shellWords('shebang-run', 'link', name));
  return {
    name: 'PATH entries',
    status: own.length < broken.length ? 'problem' : 'note',
    detail: `"#!/usr/bin/env shebang-run NAME" fails for ${broken.map(({ name }) => name).join(', ')}`,
    fix: [...(own.length < broken.length ? ['shebang-run setup'] : []), ...links].join('; '),
  };
}

function diagnoseEnv(context: ProcessContext): Diagnosis {
  if (startsThrough('/usr/bin/env -S shebang-run trial', 'trial', context))
    return { name: 'env -S', status: 'ok', detail: 'starts a script' };
  const fix = 'Put options in a header line, or install GNU coreutils 8.30 or later.';
  return { name: 'env -S', status: 'note', detail: 'does not work here', fix };
}

function diagnoseCache({ variables }: ProcessContext): Diagnosis[] {
  const { root, runsPrograms, readOnlyCache, rejected } = chooseCache(variables);
  const others = rejected.map(({ root: unwritten, reason }): Diagnosis => {
    if (reason === NO_PROGRAMS)
      return { name: 'cache', status: 'note', detail: `${unwritten} is passed over: ${reason}` };
    if (unwritten === readOnlyCache?.root)
      return { name: 'cache', status: 'ok', detail: `${unwritten} serves read-only` };
    return {
      name: 'cache',
      status: 'problem',
      detail: `${unwritten} is not used: ${reason}`,
      fix: adviceForCache(unwritten),
    };
  });
  return root === undefined ? others : [...others, diagnoseWritableCache(root, runsPrograms)];
}

function adviceForCache(root: string): string {
  const elsewhere = 'export SHEBANG_RUN_CACHE=FOLDER, naming one that only you can write';
  const owner = attempt(() => statSync(root).uid);
  if (owner === process.geteuid?.()) return `${shellWords('chmod', '-R', 'u+w,go-rwx', root)}, or ${elsewhere}`;
  return owner === 0 ? `${shellWords('sudo', 'chmod', '-R', 'a+rX,go-w', root)}, or ${elsewhere}` : elsewhere;
}

function diagnoseWritableCache(root: string, runsPrograms: boolean): Diagnosis {
  const detail = `${root}, ${formatSize(totalBytes(takeInventory(root)))}`;
  const free = attempt(() => statfsSync(root));
  if (free !== undefined && free.bavail * free.bsize < 16 * 1024 * 1024)
    return {
      name: 'cache',
      status: 'problem',
      detail: `${detail}, on a disk that is full`,
      fix: 'shebang-run cache clean',
    };
  if (runsPrograms) return { name: 'cache', status: 'ok', detail };
  const fix = 'export SHEBANG_RUN_CACHE=FOLDER, naming one on a mount that lets programs run';
  return { name: 'cache', status: 'note', detail: `${detail}; ${NO_PROGRAMS}`, fix };
}

export function diagnoseLanguages(languages: readonly LanguageReport[]): Diagnosis[] {
  const unusable = languages.filter(({ program }) => program === null);
  return [
    {
      name: 'languages',
      status: 'ok',
      detail: `${languages.length - unusable.length} of ${counted(languages.length, 'language')} installed`,
    },
    ...unusable.map(
      ({ name, isProfileValid, problem, advice }): Diagnosis => ({
        name,
        status: isProfileValid ? 'note' : 'problem',
        detail: problem ?? '',
        fix: advice ?? '',
      }),
    ),
    ...diagnoseKotlin(languages),
  ];
}

/** Kotlin's program is reported as `java` if we can compile its scripts ourselves, and as `kotlin` if we cannot. */
function diagnoseKotlin(languages: readonly LanguageReport[]): Diagnosis[] {
  const { program, profile } = languages.find(({ name }) => name === 'kotlin') ?? {};
  if (profile !== 'built-in' || !program || basename(program) !== 'kotlin') return [];
  const detail = `scripts go to ${program}, so every run is slow`;
  const fix = 'Install a JDK 17 or later, or point JAVA_HOME at one. For a Kotlin before 2.1.20, install Maven too.';
  return [{ name: 'kotlin', status: 'note', detail, fix }];
}
