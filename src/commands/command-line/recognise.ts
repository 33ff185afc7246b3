import { extname } from 'node:path';
import { isProgram } from '../../invocation/by-hand.ts';
import { COMMAND_NAMES, hidesCommand, isCommandName, RESERVED_COMMANDS } from '../../invocation/command-names.ts';
import { detectShebangStart } from '../../invocation/detect-shebang.ts';
import { readInvocation } from '../../invocation/invocation.ts';
import { isForOtherTool } from '../../invocation/other-tools.ts';
import { mentionsUs, wordsInEntryName } from '../../invocation/shebang-line.ts';
import { Catalog } from '../../profile/catalog.ts';
import { readScript } from '../../script/read-script.ts';
import { caught, Failure } from '../../system/failure.ts';
import { statIfPresent } from '../../system/files.ts';
import { nearest } from '../../system/nearest.ts';
import { Probe } from '../../system/probe.ts';
import type { ProcessContext } from '../../system/process-context.ts';
import { writeStderr } from '../../system/report.ts';

const RESERVED: readonly string[] = [...RESERVED_COMMANDS, 'help', '--help', '-h', '--version', '-V', '--watch'];

/**
 * Returns the context for a subcommand, or undefined if the words start a script. A start by a shebang line is never a
 * subcommand. `--NAME` always means the subcommand, even if a script or an interpreter has that name.
 */
export function findCommandLine(context: ProcessContext): ProcessContext | undefined {
  const [name = '', first = '--help', ...rest] = context.words;
  const command = COMMAND_NAMES.find((known) => first === known || first === `--${known}`);
  const isReserved = RESERVED.includes(first);
  if (wordsInEntryName(name).length > 0 || (command === undefined && !isReserved)) return undefined;
  if (detectShebangStart(new Probe(context))) return undefined;
  if (isReserved || command === undefined) return context;
  return first === command && startsScript(new Probe(context))
    ? undefined
    : { ...context, words: [name, command, ...rest] };
}

/** Whether the first word is a script, or a language that is followed by a script. */
function startsScript(probe: Probe): boolean {
  const catalog = new Catalog(probe);
  const invocation = caught(() => readInvocation(probe, catalog));
  if (invocation instanceof Failure || !probe.isFile(invocation.scriptName)) return false;
  if (caught(() => readScript(invocation.scriptName, probe)) instanceof Failure) return false;
  const [language] = invocation.typed;
  if (language !== undefined) return catalog.names().includes(language) || isProgram(language, probe);
  const { scriptName } = invocation;
  const hasKnownExtension = catalog.isKnownExtension(extname(probe.realPath(scriptName) ?? ''));
  return hasKnownExtension || mentionsUs(scriptName) || isForOtherTool(scriptName);
}

/**
 * Warns when a script runs in place of the subcommand with the same name. Otherwise `shebang-run lock --check x` could
 * pass in CI without having checked anything.
 */
export function warnOfHiddenCommand(context: ProcessContext): void {
  const [, name] = context.words;
  if (!isCommandName(name)) return;
  const probe = new Probe(context);
  if (hidesCommand(readInvocation(probe, new Catalog(probe)), probe))
    writeStderr(
      `shebang-run: running the script ./${name}; for the ${name} command, write \`shebang-run --${name}\`\n`,
    );
}

/** A mistyped subcommand fails as a missing script or interpreter. This gives that failure better advice. */
export function suggestCommand(error: unknown, { words: [, first = ''] }: ProcessContext): unknown {
  if (!(error instanceof Failure)) return error;
  const isAboutFirst = [`${first}: not found`, `cannot read ${first}:`].some((context) =>
    error.message.startsWith(context),
  );
  const hasAdvice = /^(Did you mean|Install it:)/.test(error.advice);
  const meant = isAboutFirst && !hasAdvice && !statIfPresent(first) && nearest(first, COMMAND_NAMES);
  return meant ? new Failure(error.message, `Did you mean \`shebang-run ${meant}\`?`, error.status) : error;
}
