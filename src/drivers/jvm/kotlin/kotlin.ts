import { fixedVariables, plainCommand } from '../../../plan/command.ts';
import { prepareForInterpreter } from '../../../prepare/any-interpreter.ts';
import type { Job, PreparedCommand } from '../../../prepare/job.ts';
import type { Profile } from '../../../profile/profile.ts';
import { wordFailure } from '../../../script/word.ts';
import { caught, Failure, STATUS } from '../../../system/failure.ts';
import { findProgram } from '../../../system/find-program.ts';
import { writeStderr } from '../../../system/report.ts';
import type { Driver } from '../../driver.ts';
import { findLibraryArchive } from '../archives/for-libraries.ts';
import { commandFor } from '../command.ts';
import { findRejectedOptions } from '../config.ts';
import { findJdk } from '../jdk/jdk.ts';
import { MAIN_CLASSES, RUN_NAMES } from '../toolkit/protocol.ts';
import { NeedsKotlinRunner } from './annotations.ts';
import { compileKotlin, type KotlinProgram } from './compile.ts';
import { ensureCompiler, findOwnCompiler, PINNED_VERSION, requireFittingJdk, requireMaven } from './compiler.ts';
import type { KotlinConfig } from './config.ts';
import { isForKscript } from './kscript.ts';
import { readKotlinOptions } from './options.ts';
import { readKotlinConfig } from './read-config.ts';
import { missesClassesHere, requireRunner, seesWorkingDirectory } from './runner.ts';
import { chooseVersion, lockableOf } from './version.ts';

/** Compiles a script once with Kotlin's own compiler, and starts its classes in a plain JVM. */
export const kotlin: Driver = {
  locate(profile, probe) {
    const found = caught(() => {
      const jdk = findJdk(profile, probe);
      if (!findOwnCompiler(jdk, probe)) requireMaven(PINNED_VERSION, probe);
      return jdk.java;
    });
    const program = found instanceof Failure ? findProgram(['kotlin'], probe) : found;
    if (!program) throw found;
    return program;
  },
  check(profile, job) {
    const config = caught(() => read(profile, job));
    if (!(config instanceof Failure)) return [...config.declared.warnings, ...findRejectedOptions(config)];
    if (!isForRunner(config, job)) throw config;
    requireRunner(config, job);
    return [];
  },
  async prepare(profile, job) {
    const config = caught(() => read(profile, job));
    if (config instanceof Failure)
      return isForRunner(config, job) ? leaveToRunner(config, job) : Promise.reject(config);
    const version = chooseVersion(config, job);
    requireFittingJdk(version, config);
    let hasCompiler = false;
    try {
      const compiler = await ensureCompiler(version, config, job);
      hasCompiler = true;
      return await start(await compileKotlin(config, compiler, job), profile, job);
    } catch (thrown) {
      const error = missesClassesHere(thrown, job) ? needsClassPath() : thrown;
      if (!(error instanceof Failure) || (hasCompiler && error === thrown && !lacksResolver(error))) throw error;
      const prepared = await leaveToRunner(error, job);
      job.probe.markUncacheable(`it goes to kotlin, because ${error.message}`);
      if (config.version) writeStderr(`shebang-run: //KOTLIN ${version} is ignored, because ${error.message}\n`);
      return prepared;
    }
  },
  async export(profile, job) {
    const config = read(profile, job);
    const program = await compileKotlin(config, await ensureCompiler(chooseVersion(config, job), config, job), job);
    if (!program) throw new Failure(`cannot export ${job.script.name}: it is empty`, 'Write its main function first.');
    const { exportJar, resourcesBeside } = await import('../export/export.ts');
    const more = resourcesBeside(job.script.directory, config.sources);
    if (!program.exportedList) return exportJar(program, more, job.script);
    more.set(RUN_NAMES.JAR_SCRIPTS, program.exportedList);
    return exportJar({ ...program, main: [MAIN_CLASSES.exportedKotlinScript] }, more, job.script);
  },
  libraries: (profile, job) => lockableOf(read(profile, job), job),
};

function read(profile: Profile, job: Job): KotlinConfig {
  const options = readKotlinOptions(job);
  if (!options.foreign) return readKotlinConfig(profile, options, job);
  const advice = 'Put -R before an option for the JVM, and -C before one for the compiler.';
  throw wordFailure(job.script, options.foreign, `only the kotlin command takes ${options.foreign.text}`, advice);
}

async function start(compiled: KotlinProgram | undefined, profile: Profile, job: Job): Promise<PreparedCommand> {
  if (!compiled) return { command: plainCommand('/bin/sh', ['-c', ':']), mode: 'compiled' };
  // The kotlin command reads JAVA_OPTS too. The script's own options come later, and so win.
  const callers = job.probe.variable('JAVA_OPTS')?.match(/\S+/g) ?? [];
  const sourceRoot = seesWorkingDirectory(job) ? '.' : job.script.directory;
  const program = { ...compiled, sourceRoot, jvmOptions: [...callers, ...compiled.jvmOptions] };
  // After a compilation, only the libraries' archive is due. commandFor would also consider javac's archive, but javac
  // did not run.
  if (program.isFresh) await findLibraryArchive(program, job);
  const command = await commandFor({ ...program, isFresh: false }, profile, job);
  const variables = fixedVariables(isForKscript(job.script) ? { KSCRIPT_FILE: job.script.name } : {});
  return {
    command: { ...command, parts: [...command.parts, ...variables] },
    mode: 'compiled',
    libraries: program.libraries,
  };
}

/** Whether Kotlin's own runner may do better: it takes more options and annotations, and older JDKs or a JRE. */
function isForRunner(failure: Failure, job: Job): boolean {
  return (
    failure instanceof NeedsKotlinRunner ||
    failure.status !== STATUS.failed ||
    readKotlinOptions(job).foreign !== undefined
  );
}

/**
 * Whether Kotlin's own resolver may get libraries that we cannot: Maven is missing, or refuses a repository without
 * https.
 */
function lacksResolver({ status, message }: Failure): boolean {
  return status === STATUS.notFound || message.includes('Blocked mirror');
}

function needsClassPath(): Failure {
  return new Failure('the script uses classes in the working directory', 'Give it the option -cp with their folder.');
}

/** Runs the script with the `kotlin` command, as with an interpreter that has no profile. */
function leaveToRunner(failure: Failure, job: Job): Promise<PreparedCommand> {
  return prepareForInterpreter(requireRunner(failure, job), [], job);
}
