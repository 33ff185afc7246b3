import { dirname, join } from 'node:path';
import type { Job } from '../../../prepare/job.ts';
import type { Profile } from '../../../profile/profile.ts';
import { withBlankShebang } from '../../../script/first-line.ts';
import { formatConcerns } from '../../../script/warning.ts';
import { Failure } from '../../../system/failure.ts';
import { tell } from '../../../system/report.ts';
import type { Driver } from '../../driver.ts';
import { commandFor } from '../command.ts';
import { findRefusedOptions, readSetting, type Setting, textOf } from '../config.ts';
import { compileJava } from '../java/java.ts';
import { sourceRootOf } from '../java/neighbours.ts';
import { findJdk } from '../jdk/jdk.ts';
import { MavenLibraries } from '../maven/libraries.ts';
import { readJvmOptions, unknownOption } from '../options.ts';
import { gatherSupplies, type Program, type Supplies } from '../program.ts';
import { type Compiled, compileOnJvm } from '../toolkit/compile.ts';
import { type Pair, pairsOf } from '../toolkit/exchange.ts';
import { openedBy } from './opened.ts';

/** Options of the stock tool that choose a display or an engine, which a script has no use for. */
const WITHOUT_EFFECT = ['--feedback', '--execution', '-q', '-s', '-v'];
const OWN = ['--startup', '--no-startup', '--keep-going'];
const NAMES_JBANG = /^(#!|\/\/).*\bjbang\b/;
/**
 * A script may open a file, drop an import by its number, or spell a name with an escape. Comments and strings count
 * too, since only JShell can tell them: a wildcard after `/env -class-path` looks like the start of a comment.
 */
const MAY_REACH_FURTHER = /\/(o|op|ope|open|dr|dro|drop)\s|\\u/;
const JBANG_HELPERS = `/open PRINTING
import java.io.*; import java.math.*; import java.net.*; import java.util.*;
java.util.stream.Stream<String> lines() { return new BufferedReader(new InputStreamReader(System.in)).lines(); }
java.util.stream.Stream<String> lines(String path) throws IOException { return java.nio.file.Files.lines(java.nio.file.Path.of(path)); }
`;

interface JshellSetting extends Setting {
  readonly request: readonly Pair[];
}

/** Records what JShell would have its runtime do, and replays that in a plain JVM. */
export const jshell: Driver = {
  locate: (profile, probe) => findJdk(profile, probe).java,
  check(profile, job) {
    const setting = read(profile, job);
    return [...setting.project.concerns, ...findRefusedOptions(setting)];
  },
  async prepare(profile, job) {
    const { program, reported } = await record(read(profile, job), job);
    const mode = reported('goes-live').length > 0 ? 'live' : 'replay';
    return { command: await commandFor(program, profile, job), mode, libraries: program.libraries };
  },
  async export(profile, job) {
    const { program, reported, directory } = await record(read(profile, job), job);
    if (reported('goes-live').length > 0) {
      const problem = `cannot export ${job.script.name}: it runs live, because it needs a file that it makes itself`;
      throw new Failure(problem, 'Have it open only files that exist before it starts.');
    }
    const { exportJar } = await import('../export/export.ts');
    const whole = {
      ...program,
      classPath: [...program.classPath, ...reported('added-to-class-path')],
      main: ['shebangrun.runtime.ExportedTape'],
    };
    const jar = exportJar(whole, new Map([['META-INF/shebang-run/tape', join(directory, 'tape')]]), job.script);
    const frozen = reported('checked').map((path) => `It has ${path} as it is now, even if the script rewrites it.`);
    return { ...jar, notes: [...jar.notes, ...frozen] };
  },
  libraries(profile, job) {
    const { project, jdk } = read(profile, job);
    return new MavenLibraries(project, jdk, job);
  },
};

export function read(profile: Profile, job: Job): JshellSetting {
  let startup: string[] | undefined;
  let keepsGoing = false;
  const options = readJvmOptions(profile, job, (option) => {
    if (option.name === '--startup') startup = [...(startup ?? []), option.value ?? ''];
    else if (option.name === '--no-startup') startup = [];
    else if (option.name === '--keep-going') keepsGoing = true;
    else if (!WITHOUT_EFFECT.includes(option.name)) throw unknownOption(option, [...OWN, ...WITHOUT_EFFECT], job);
  });
  const setting = readSetting(profile, options, (source, directory) => openedBy(source, directory, job.probe), job);
  const { project } = setting;
  if (project.main) project.warn(project.main, '//MAIN is ignored, because a jshell script runs from its top');
  // As in JBang, the last comes first, so that a source's own sources load before it.
  const loaded = project.sources
    .filter((source) => !isCompiledApart(source) && source.path !== job.script.path)
    .map(({ path }) => path)
    .reverse();
  const helpers = NAMES_JBANG.test(job.script.bytes.toString('latin1', 0, 1024)) ? [JBANG_HELPERS] : [];
  const standsAlone = !startup && helpers.length + loaded.length === 0 && !MAY_REACH_FURTHER.test(textOf(job).text);
  const request: Pair[] = [
    ...pairsOf('startup', startup ?? ['DEFAULT']),
    ...pairsOf('helpers', helpers),
    ...pairsOf('source', [...new Set(loaded)]),
    ['keep-going', String(keepsGoing)],
    ...pairsOf('stands-alone', standsAlone ? ['true'] : []),
  ];
  return { ...setting, request };
}

function isCompiledApart({ path, isLibrary }: { path: string; isLibrary: boolean }): boolean {
  return isLibrary && path.endsWith('.java');
}

async function record(setting: JshellSetting, job: Job): Promise<Compiled & { program: Program }> {
  const supplies = await gatherSupplies(setting, job);
  const classes = await compileLibrarySources(setting, supplies, job);
  const compiled = await compileOnJvm(
    {
      ...supplies,
      classPath: [...classes, ...supplies.classPath],
      compilerClass: 'jshell.record.Recorder',
      source: { path: job.script.path, bytes: withBlankShebang(job.script) },
      request: setting.request,
      warnings: formatConcerns(setting.project.concerns),
    },
    job,
  );
  const { directory, warnings, reported } = compiled;
  tell(warnings ?? '');
  const program = {
    ...supplies,
    own: [...classes, ...supplies.resources],
    jvmOptions: [...supplies.options.forScriptJvm, ...reported('jvm-option')],
    main: ['shebangrun.runtime.Machine', directory],
    needsAgent: reported('needs-agent').length > 0,
    isFresh: warnings !== undefined,
  };
  return { ...compiled, program };
}

/** A Java source that `//DEPS` names is a library, whose classes the script may import. */
export async function compileLibrarySources(
  { project, sources }: Setting,
  supplies: Supplies,
  job: Job,
): Promise<string[]> {
  const paths = project.sources.filter(isCompiledApart).map(({ path }) => path);
  const [first, ...others] = sources.filter(({ path }) => paths.includes(path));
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
  const { directory, warnings } = await compileJava(supplies, { source, request, warnings: '' }, job);
  tell(warnings ?? '');
  return [join(directory, 'classes')];
}
