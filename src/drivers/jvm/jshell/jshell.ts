import { dirname, join } from 'node:path';
import type { Engine, Job } from '../../../prepare/job.ts';
import type { Profile } from '../../../profile/profile.ts';
import { withBlankShebang } from '../../../script/first-line.ts';
import { formatWarnings } from '../../../script/warning.ts';
import { Failure } from '../../../system/failure.ts';
import { writeStderr } from '../../../system/report.ts';
import type { Driver } from '../../driver.ts';
import { commandFor } from '../command.ts';
import { findMissingFiles, findRejectedOptions, type JvmConfig, readJvmConfig } from '../config.ts';
import { compileJava } from '../java/java.ts';
import { sourceRootOf } from '../java/neighbours.ts';
import { findJdk } from '../jdk/jdk.ts';
import { MavenLibraries } from '../maven/libraries.ts';
import { readJvmOptions, unknownOption } from '../options.ts';
import { type CompileEnvironment, type Program, resolveEnvironment } from '../program.ts';
import { promptCommand, unlessRejected } from '../prompt.ts';
import type { SourceText } from '../source-text.ts';
import { type Compiled, compileOnJvm } from '../toolkit/compile.ts';
import { type Pair, pairsOf } from '../toolkit/exchange.ts';
import { MAIN_CLASSES, RUN_NAMES, type Word } from '../toolkit/protocol.ts';
import { openedBy } from './opened.ts';

/** Options of the stock tool that choose a display or an engine, which a script has no use for. */
const WITHOUT_EFFECT = ['--feedback', '--execution', '-q', '-s', '-v'];
const OWN = ['--startup', '--no-startup', '--keep-going'];
const NAMES_JBANG = /^(#!|\/\/).*\bjbang\b/;
const ENGINE_VARIABLE = 'SHEBANG_RUN_JSHELL_ENGINE';
const JBANG_HELPERS = `/open PRINTING
import java.io.*; import java.math.*; import java.net.*; import java.util.*;
java.util.stream.Stream<String> lines() { return new BufferedReader(new InputStreamReader(System.in)).lines(); }
java.util.stream.Stream<String> lines(String path) throws IOException { return java.nio.file.Files.lines(java.nio.file.Path.of(path)); }
`;

interface JshellConfig extends JvmConfig {
  readonly request: readonly Pair[];
}

/** Compiles a script to a tape, and replays the tape in a plain JVM. */
export const jshell: Driver = {
  locate: (profile, probe) => findJdk(profile, probe).java,
  check(profile, job) {
    const config = readJshellConfig(profile, job);
    return [...config.declared.warnings, ...findRejectedOptions(config), ...findMissingFiles(config)];
  },
  async prepare(profile, job) {
    const { program, reported } = await record(readJshellConfig(profile, job), job);
    const mode = reported('goes-live').length > 0 ? 'live' : 'replay';
    return {
      command: await commandFor(program, profile, job),
      mode,
      libraries: program.libraries,
      engine: engineOf(reported),
    };
  },
  async export(profile, job) {
    const { program, reported, directory } = await record(readJshellConfig(profile, job), job);
    if (reported('goes-live').length > 0) {
      const problem = `cannot export ${job.script.name}: it runs live, because it needs a file that it makes itself`;
      throw new Failure(problem, 'Have it open only files that exist before it starts.');
    }
    const { exportJar } = await import('../export/export.ts');
    const whole = {
      ...program,
      classPath: [...program.classPath, ...reported('added-to-class-path')],
      main: [MAIN_CLASSES.exportedTape],
    };
    const jar = exportJar(whole, new Map([[RUN_NAMES.JAR_TAPE, join(directory, RUN_NAMES.TAPE_FILE)]]), job.script);
    const frozen = reported('checked').map((path) => `It has ${path} as it is now, even if the script rewrites it.`);
    return { ...jar, notes: [...jar.notes, ...frozen] };
  },
  async preparePrompt(profile, job, runsScript) {
    const config = readJshellConfig(profile, job);
    const environment = await resolveEnvironment(config, job);
    const classPath = [...(await compileLibrarySources(config, environment, job)), ...environment.classPath];
    const isRunnable = runsScript && (await unlessRejected(record(config, job))) !== undefined;
    const script = { environment: { ...environment, classPath }, request: config.request, runsScript: isRunnable };
    return promptCommand(script, profile, job);
  },
  libraries: (profile, job) => new MavenLibraries(readJshellConfig(profile, job), job),
};

export function readJshellConfig(profile: Profile, job: Job): JshellConfig {
  let startup: string[] | undefined;
  let keepsGoing = false;
  const options = readJvmOptions(profile, job, (option) => {
    if (option.name === '--startup') startup = [...(startup ?? []), option.value ?? ''];
    else if (option.name === '--no-startup') startup = [];
    else if (option.name === '--keep-going') keepsGoing = true;
    else if (!WITHOUT_EFFECT.includes(option.name)) throw unknownOption(option, [...OWN, ...WITHOUT_EFFECT], job);
  });
  const config = readJvmConfig(profile, options, (source, directory) => openedBy(source, directory, job.probe), job);
  const { declared } = config;
  if (declared.main) declared.warn(declared.main, '//MAIN is ignored, because a jshell script runs from its top');
  // As in JBang, the sources load in reverse order, so each file loads after the files that it names.
  const loaded = declared.sources
    .filter((source) => !isCompiledApart(source) && source.path !== job.script.path)
    .map(({ path }) => path)
    .reverse();
  const helpers = NAMES_JBANG.test(job.script.bytes.toString('latin1', 0, 1024)) ? [JBANG_HELPERS] : [];
  const request: Pair[] = [
    ...pairsOf('startup', startup ?? ['DEFAULT']),
    ...pairsOf('helpers', helpers),
    ...pairsOf('source', [...new Set(loaded)]),
    ['keep-going', String(keepsGoing)],
    ...pairsOf('engine', wantedEngine(job)),
  ];
  return { ...config, request };
}

function wantedEngine({ probe }: Job): Word<'Engine'>[] {
  const wanted = probe.variable(ENGINE_VARIABLE);
  if (!wanted) return [];
  if (wanted === 'jshell') return [wanted];
  throw new Failure(`${ENGINE_VARIABLE} cannot be ${wanted}`, 'Set it to jshell, or leave it unset.');
}

export function engineOf(reported: Compiled['reported']): Engine {
  if (reported('engine').includes('javac' satisfies Word<'Engine'>))
    return { name: 'javac', place: null, reason: null };
  const [place = null] = reported('engine-place');
  const [reason = `${ENGINE_VARIABLE} asks for it`] = reported('engine-reason');
  return { name: 'jshell', place, reason };
}

function isCompiledApart({ path, isLibrary }: { path: string; isLibrary: boolean }): boolean {
  return isLibrary && path.endsWith('.java');
}

async function record(config: JshellConfig, job: Job): Promise<Compiled & { program: Program }> {
  const environment = await resolveEnvironment(config, job);
  const classes = await compileLibrarySources(config, environment, job);
  const compiled = await compileOnJvm(
    {
      ...environment,
      classPath: [...classes, ...environment.classPath],
      compilerClass: 'recorder',
      source: { path: job.script.path, bytes: withBlankShebang(job.script) },
      request: config.request,
      warnings: formatWarnings(config.declared.warnings),
    },
    job,
  );
  const { directory, warnings, reported } = compiled;
  writeStderr(warnings ?? '');
  const program = {
    ...environment,
    own: [...classes, ...environment.resources],
    jvmOptions: [...environment.options.forScriptJvm, ...reported('jvm-option')],
    main: [MAIN_CLASSES.tapePlayer, directory],
    needsAgent: reported('needs-agent').length > 0,
    isFresh: warnings !== undefined,
  };
  return { ...compiled, program };
}

/** A Java source that `//DEPS` names is a library, whose classes the script may import. */
export function librarySourcesOf({ declared, sources }: JvmConfig): SourceText[] {
  return sources.filter(({ path }) => declared.sources.some((named) => named.path === path && isCompiledApart(named)));
}

export async function compileLibrarySources(
  config: JvmConfig,
  environment: CompileEnvironment,
  job: Job,
): Promise<string[]> {
  const [first, ...others] = librarySourcesOf(config);
  if (!first) return [];
  const request: Pair[] = [
    ['library', 'true'],
    ['source-root', sourceRootOf(first, dirname(first.path))],
    ...pairsOf(
      'source',
      others.map(({ path }) => path),
    ),
  ];
  const source = { path: first.path, bytes: Buffer.from(first.text) };
  const { directory, warnings } = await compileJava(environment, { source, request, warnings: '' }, job);
  writeStderr(warnings ?? '');
  return [join(directory, RUN_NAMES.CLASSES_FOLDER)];
}
