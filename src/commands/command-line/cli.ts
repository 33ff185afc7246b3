import yargs, { type Argv } from 'yargs';
import { rememberDigests } from '../../cache/digests.ts';
import { USAGE } from '../../invocation/by-hand.ts';
import type { Plan } from '../../plan/plan.ts';
import { Failure } from '../../system/failure.ts';
import { BUILD_ID, VERSION } from '../../system/installation.ts';
import type { ProcessContext } from '../../system/process-context.ts';
import { exitWith } from '../../system/report.ts';
import { manageCache } from '../cache/cache.ts';
import { check } from '../check/check.ts';
import { printCompletion } from '../completion.ts';
import { doctor } from '../doctor.ts';
import { explain } from '../explain.ts';
import { exportScript } from '../export.ts';
import { exportProject } from '../export-project.ts';
import { link, unlink } from '../link.ts';
import { listLanguages } from '../list.ts';
import { lockScripts } from '../lock.ts';
import { createScript } from '../new.ts';
import { listOutdated } from '../outdated/outdated.ts';
import { repl } from '../repl.ts';
import { setUp } from '../setup/setup.ts';
import { watchScript } from '../watch/watch.ts';
import { readRun } from './read-run.ts';
import { CACHE_ACTIONS, COMMANDS, EDITORS, RUN_OPTIONS, SHELLS } from './reference.ts';

const INTRODUCTION = `Makes a file in any language a proper Unix program. Start the file with:

#!/usr/bin/env shebang-run LANGUAGE

or run it by hand:

${USAGE}`;

const TEXT = { type: 'string', demandOption: true } as const;

/**
 * Runs a subcommand, which may return a plan to carry out. Failures are reported here, because each bundle has its own
 * copy of the class `Failure`, so the caller would not recognise them.
 */
export function runCommandLine(context: ProcessContext): Promise<Plan | undefined> {
  rememberDigests(context.variables);
  return dispatch(context).catch(exitWith);
}

async function dispatch(context: ProcessContext): Promise<Plan | undefined> {
  const words = context.words.slice(1);
  const run = readRun(words);
  if (run?.command === 'repl') return repl(run.words, !run.hasFlag, context);
  if (run?.command === '--watch') return watchScript(run.words, context);
  await (run ? explain(run.words, run.hasFlag, context) : parseAndRun(words, context));
  return undefined;
}

async function parseAndRun(words: readonly string[], context: ProcessContext): Promise<void> {
  const [first, ...rest] = words;
  const parser = describeProgram(yargs(first === 'help' || first === undefined ? [...rest, '--help'] : words), first);
  await withInstallationCommands(withScriptCommands(parser, context), context).parseAsync();
}

function describeProgram(parser: Argv, commandName: string | undefined): Argv {
  const [, command] = Object.entries(COMMANDS).find(([name]) => name === commandName) ?? [];
  const advice = command ? `Usage: shebang-run ${command.usage}. ${command.summary}.` : 'See `shebang-run --help`.';
  return parser
    .scriptName('shebang-run')
    .usage(INTRODUCTION)
    .locale('en')
    .parserConfiguration({ 'parse-positional-numbers': false, 'duplicate-arguments-array': true })
    .options(RUN_OPTIONS)
    .version(`${VERSION} (build ${BUILD_ID})`)
    .alias({ help: 'h', version: 'V' })
    .epilogue('The manual: man shebang-run')
    .wrap(Math.min(100, process.stdout.columns || 100))
    .strict()
    .fail((message, error) => {
      if (error && error.name !== 'YError') throw error;
      throw new Failure(
        message.replace(/\s*\n\s*/g, ' ').replace(/^./, (first) => first.toLowerCase()),
        advice,
      );
    });
}

function describe(name: keyof typeof COMMANDS): readonly [usage: string, summary: string] {
  return [COMMANDS[name].usage, COMMANDS[name].summary];
}

function failUnless(isWell: boolean): void {
  if (!isWell) process.exitCode = 1;
}

/** The commands that work on scripts. `--help` lists commands in the order in which they are added. */
function withScriptCommands(parser: Argv, context: ProcessContext): Argv {
  return parser
    .command(
      ...describe('new'),
      (command) => command.options(COMMANDS.new.options).positional('language', TEXT).positional('file', TEXT),
      ({ language, file, comment = false }) => createScript(language, file, comment, context),
    )
    .command(
      ...describe('check'),
      (command) => command.options(COMMANDS.check.options).positional('paths', { ...TEXT, array: true }),
      async ({ paths, fix = false, json = false }) => failUnless(await check(paths, { fix, json }, context)),
    )
    .command(...describe('explain'), COMMANDS.explain.options)
    .command(...describe('repl'), COMMANDS.repl.options)
    .command(
      ...describe('lock'),
      (command) =>
        command
          .options(COMMANDS.lock.options)
          .conflicts('check', 'update')
          .positional('scripts', { ...TEXT, array: true }),
      async ({ scripts, check = false, update = false }) =>
        failUnless(await lockScripts(scripts, { check, update }, context)),
    )
    .command(
      ...describe('outdated'),
      (command) => command.options(COMMANDS.outdated.options).positional('paths', { ...TEXT, array: true }),
      async ({ paths, update = false, json = false }) =>
        failUnless(await listOutdated(paths, { update, json }, context)),
    )
    .command(
      ...describe('export'),
      (command) => command.options(COMMANDS.export.options).requiresArg('output').positional('script', TEXT),
      ({ script, output, project }) =>
        (project ? exportProject : exportScript)(script, [output].flat().at(-1) ?? output, context),
    );
}

/** The commands that work on the installation, the cache, an editor or a shell. */
function withInstallationCommands(parser: Argv, context: ProcessContext): Argv {
  return parser
    .command(...describe('list'), COMMANDS.list.options, ({ json = false }) => listLanguages(context, json))
    .command(
      ...describe('link'),
      (command) => command.options(COMMANDS.link.options).positional('name', TEXT),
      ({ name, dir }) => link(name, dir, context),
    )
    .command(
      ...describe('unlink'),
      (command) => command.options(COMMANDS.unlink.options).positional('name', TEXT),
      ({ name, dir }) => unlink(name, dir, context),
    )
    .command(...describe('doctor'), COMMANDS.doctor.options, ({ json = false }) => failUnless(doctor(context, json)))
    .command(...describe('setup'), COMMANDS.setup.options, ({ node }) => setUp(node ?? false, context))
    .command(
      ...describe('cache'),
      (command) =>
        command
          .options(COMMANDS.cache.options)
          .positional('action', { choices: CACHE_ACTIONS, demandOption: true })
          .positional('paths', { type: 'string', array: true }),
      async ({ action, paths = [], json = false }) => failUnless(await manageCache(action, paths, json, context)),
    )
    .command(
      ...describe('editor'),
      (command) => command.positional('name', { choices: EDITORS, demandOption: true }),
      // This is imported late, because its zip library would slow the start of every other subcommand.
      async ({ name }) => (await import('../editor/editor.ts')).configureEditor(name, context),
    )
    .command(...describe('lsp'), COMMANDS.lsp.options, async () => (await import('../lsp/lsp.ts')).serveEditor(context))
    .command(
      ...describe('completion'),
      (command) => command.positional('shell', { choices: SHELLS, demandOption: true }),
      ({ shell }) => printCompletion(shell, context),
    );
}
