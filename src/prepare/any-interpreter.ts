import { plainCommand } from '../plan/command.ts';
import type { Catalog } from '../profile/catalog.ts';
import { Failure, STATUS } from '../system/failure.ts';
import { findProgram } from '../system/find-program.ts';
import { nearest } from '../system/nearest.ts';
import type { Probe } from '../system/probe.ts';
import { type Job, optionTexts, type PreparedCommand } from './job.ts';
import { placeSource } from './source.ts';

export function findInterpreter(name: string, catalog: Catalog, probe: Probe): string {
  const program = findProgram([name], probe);
  if (program) return program;
  const meant = nearest(name, catalog.names());
  const advice = meant ? `Did you mean ${meant}?` : 'Install it, or see `shebang-run list` for the known languages.';
  throw new Failure(`${name}: not found`, advice, STATUS.notFound);
}

/** Runs an interpreter that has no profile on a copy of the script without its line 1. */
export async function prepareForInterpreter(
  program: string,
  launcherOptions: readonly string[],
  job: Job,
): Promise<PreparedCommand> {
  const firstLine = launcherOptions.includes('--drop-line') ? 'drop' : 'blank';
  const source = await placeSource(job, { firstLine, tolerates: [], copyName: undefined });
  const isOnStdin = launcherOptions.includes('--stdin');
  const options = optionTexts(job);
  const words = options.map((word) => (word === '{}' ? source : word));
  const command = plainCommand(program, isOnStdin || options.includes('{}') ? words : [...words, source]);
  return { command: isOnStdin ? { ...command, stdinFile: source } : command, mode: 'interpreted' };
}
