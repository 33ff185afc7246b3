import { fillCommand } from '../launch/fill-command.ts';
import { inferLanguage } from '../planner/choose.ts';
import { makePlan, type PlanResult } from '../planner/make-plan.ts';
import type { Engine } from '../prepare/job.ts';
import { Catalog } from '../profile/catalog.ts';
import type { Word } from '../script/word.ts';
import { Probe } from '../system/probe.ts';
import type { ProcessContext } from '../system/process-context.ts';
import { shellWords } from '../system/words.ts';
import { columns, print, printJson } from './shared/output.ts';
import { processContextByHand } from './shared/process-context-of.ts';

const MODES: Readonly<Record<PlanResult['mode'], string>> = {
  interpreted: 'interpreted',
  compiled: 'compiled once, then run from the cache',
  replay: 'replay: recorded once, then run from the cache',
  live: 'live: compiled as it runs, because it needs a file that does not exist yet',
};

/** `words` are what would follow `shebang-run` in a run by hand. The script is compiled if need be, but not run. */
export async function explain(words: readonly string[], asJson: boolean, caller: ProcessContext): Promise<void> {
  const start = processContextByHand(words, caller);
  const report = reportOn(await makePlan(start), start);
  if (asJson) printJson(report);
  else print(...formatReport(report));
}

type Report = ReturnType<typeof reportOn>;

/** What `--json` prints. */
function reportOn(result: PlanResult, start: ProcessContext) {
  const { script, runOptions, choice, mode, engine, libraries, plan, uncacheableReasons } = result;
  const scriptArguments = start.words.slice(plan.scriptIndex + 1);
  const filled = fillCommand(plan.command, scriptArguments);
  return {
    script: script.path,
    name: script.name,
    language: choice.name,
    languageFrom: runOptions.language
      ? originOf(runOptions.language)
      : inferLanguage(script, new Catalog(new Probe(start))).from,
    profile: choice.profile ? (choice.profile.file ?? 'built-in') : null,
    mode,
    engine: engine ?? null,
    decidedOnEachRun: uncacheableReasons,
    options: [...runOptions.launcherOptions, ...choice.options].map((word) => ({
      value: word.text,
      from: originOf(word),
    })),
    libraries,
    arguments: scriptArguments,
    program: plan.command.program,
    command: filled.words,
    variables: filled.variables,
    stdin: plan.command.stdinFile ?? null,
  };
}

export function formatReport(report: Report): string[] {
  const { mode, engine, libraries, decidedOnEachRun } = report;
  const labelled = (label: string, values: readonly string[]): string[][] =>
    values.map((value, index) => [index === 0 ? label : '', value]);
  const options = columns(report.options.map(({ value, from }) => [shellWords(value), `(from ${from})`]));
  const stdin = report.stdin === null ? '' : ` < ${shellWords(report.stdin)}`;
  return columns([
    ['script', report.script],
    ['language', `${report.language} (from ${report.languageFrom})`],
    ['profile', report.profile ?? 'none'],
    ['mode', decidedOnEachRun.length > 0 ? mode : MODES[mode]],
    ...labelled('engine', engine ? [describeEngine(engine)] : []),
    ...labelled(
      'cache',
      decidedOnEachRun.map((reason) => `decided again on each run, because ${reason}`),
    ),
    ...labelled('options', options),
    ...labelled(
      'libraries',
      libraries.map(({ name, version }) => `${name} ${version}`.trim()),
    ),
    ...labelled(
      'variables',
      Object.entries(report.variables).map(([name, value]) => `${name}=${shellWords(value)}`),
    ),
    ['command', shellWords(report.program, ...report.command.slice(1)) + stdin],
  ]);
}

function describeEngine({ name, place, reason }: Engine): string {
  if (name === 'javac') return 'javac: compiled whole';
  return `JShell: compiled one snippet at a time, because ${place === null ? '' : `${place} `}${reason}`;
}

export function originOf({ line }: Word): string {
  if (line === undefined) return 'command line';
  return line === 1 ? 'line 1' : `header line ${line}`;
}
