import { chmodSync, lstatSync, writeFileSync } from 'node:fs';
import { needsInterpreter } from '../drivers/driver.ts';
import { driverOf } from '../drivers/table.ts';
import { readJob } from '../planner/make-plan.ts';
import { errorReason, Failure } from '../system/failure.ts';
import { attempt, readHead, replaceByRename } from '../system/files.ts';
import { uninterrupted } from '../system/interruption.ts';
import { Probe } from '../system/probe.ts';
import type { ProcessContext } from '../system/process-context.ts';
import { PRIVATE_UMASK } from '../system/umask.ts';
import { shellWords } from '../system/words.ts';
import { say } from './shared/output.ts';
import { processContextOf } from './shared/process-context-of.ts';

/** The first four bytes, in hexadecimal, of an ELF program, a Mach-O program, a universal Mach-O program and a jar. */
const EXPORTED_BEFORE = /^(7f454c46|cffaedfe|cafebabe|504b0304)/;

/** Writes one file that runs without shebang-run. */
export async function exportScript(file: string, output: string, context: ProcessContext): Promise<void> {
  const {
    choice: { name, profile },
    job,
  } = readJob(new Probe(processContextOf(file, context)));
  requireReplaceable(output);
  if (!profile) throw needsInterpreter(file, name);
  const callersUmask = process.umask(PRIVATE_UMASK);
  const { kind, content, notes } = await driverOf(profile).export(profile, job);
  await uninterrupted(() => save(output, content, (kind === 'program' ? 0o777 : 0o666) & ~callersUmask));
  const command = kind === 'jar' ? ['java', '-jar', output] : [output.includes('/') ? output : `./${output}`];
  say(`Wrote ${output}. Run it: ${shellWords(...command)}`, ...notes);
}

function save(output: string, content: Uint8Array, mode: number): void {
  try {
    replaceByRename(output, (draft) => {
      writeFileSync(draft, content, { flag: 'wx' });
      chmodSync(draft, mode);
    });
  } catch (error) {
    throw new Failure(
      `cannot write ${output}: ${errorReason(error)}`,
      'Check that its folder exists, and that you may write there.',
    );
  }
}

/**
 * A script cannot always be recognised by its first line. So only an empty file, a program or a jar may be replaced.
 */
export function requireReplaceable(output: string): void {
  const stats = attempt(() => lstatSync(output));
  if (!stats) return;
  const isExport =
    stats.isFile() &&
    (stats.size === 0 || EXPORTED_BEFORE.test(attempt(() => readHead(output, 4).toString('hex')) ?? ''));
  if (!isExport)
    throw new Failure(
      `${output} exists, and is neither a program nor a jar`,
      'It was left alone. Give -o another name.',
    );
}
