import { join } from 'node:path';
import { type Command, fixedVariables, plainCommand } from '../../plan/command.ts';
import { argumentLimitsOf, argumentParts } from '../../prepare/arguments.ts';
import type { Job } from '../../prepare/job.ts';
import { utf8LocaleVariables } from '../../prepare/locale.ts';
import type { Profile } from '../../profile/profile.ts';
import { withBlankShebang } from '../../script/first-line.ts';
import { CompileError } from '../../system/failure.ts';
import { writeStderr } from '../../system/report.ts';
import type { CompileEnvironment } from './program.ts';
import { compileOnJvm } from './toolkit/compile.ts';
import type { Pair } from './toolkit/exchange.ts';
import { PROMPT, RUN_NAMES } from './toolkit/protocol.ts';

/** The jshell tool takes no arguments for a script, so they are passed in variables, which Prompt.java reads. */
const ARGUMENTS = {
  as: 'variables',
  prefix: RUN_NAMES.ARGUMENT_PREFIX,
  count: RUN_NAMES.ARGUMENT_COUNT,
  isUtf8Only: true,
  allowed: undefined,
} as const;

interface PromptScript {
  readonly environment: CompileEnvironment;
  /** What PromptFiles.java is told. */
  readonly request: readonly Pair[];
  readonly runsScript: boolean;
}

/** The result of a build, or undefined once its errors have been shown. The prompt opens even after an error. */
export async function unlessRejected<Result>(build: Promise<Result>): Promise<Result | undefined> {
  try {
    return await build;
  } catch (error) {
    if (!(error instanceof CompileError)) throw error;
    writeStderr(error.message);
    return undefined;
  }
}

/** The command that starts the JDK's jshell tool on a script. */
export async function promptCommand(
  { environment, request, runsScript }: PromptScript,
  profile: Profile,
  job: Job,
): Promise<Command> {
  const { jdk, toolkit, options, classPath, resources } = environment;
  const source = { path: job.script.path, bytes: withBlankShebang(job.script) };
  const { directory, reported } = await compileOnJvm(
    { ...environment, compilerClass: 'promptFiles', source, request, warnings: '' },
    job,
  );
  const moduleOptions = reported('module-option');
  const plain = plainCommand(join(jdk.home, 'bin/jshell'), [
    `-J--class-path=${[directory, toolkit.compiler, toolkit.runtime].join(':')}`,
    // For the handler of Ctrl-C. The tool's launcher loads only the modules that the tool needs.
    '-J--add-modules=jdk.unsupported',
    `--execution=${PROMPT.engine}:${PROMPT.runParameter}(${runsScript})`,
    `--class-path=${[toolkit.runtime, ...resources, ...classPath, ...reported('added-to-class-path')].join(':')}`,
    ...[...options.forCompiler, ...moduleOptions].map((word) => `-C${word}`),
    ...[...options.forScriptJvm, ...moduleOptions].map((word) => `-R${word}`),
    `--startup=${join(directory, RUN_NAMES.PROMPT_STARTUP_FILE)}`,
    join(directory, RUN_NAMES.PROMPT_SCRIPT_FILE),
  ]);
  const parts = [
    ...plain.parts.filter(({ isPerArgument }) => !isPerArgument),
    ...argumentParts(ARGUMENTS, '', {}),
    ...fixedVariables(utf8LocaleVariables(job.probe)),
  ];
  return { ...plain, parts, argumentLimits: argumentLimitsOf(profile) };
}
