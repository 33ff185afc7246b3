import type { Job } from '../../../prepare/job.ts';
import { hasShebang, withBlankShebang } from '../../../script/first-line.ts';
import type { Script } from '../../../script/read-script.ts';
import { CompileError, type Failure } from '../../../system/failure.ts';
import { findProgram } from '../../../system/find-program.ts';
import { isForKscript } from './kscript.ts';
import { maskSource } from './lexical.ts';
import { readKotlinOptions } from './options.ts';
import { hasLock } from './version.ts';

/**
 * The user's `kotlin`, for a script that we cannot run. If `kotlin` could do no better, our own failure is thrown,
 * because it is clearer.
 */
export function requireRunner(failure: Failure, job: Job): string {
  const program = !hasLock(job) && suitsRunner(job) && findProgram(['kotlin'], job.probe);
  if (!program) throw failure;
  return program;
}

function suitsRunner(job: Job): boolean {
  const { script } = job;
  const { foreign, isScript } = readKotlinOptions(job);
  if (isForKscript(script)) return false;
  return foreign !== undefined || (isScript && !(hasShebang(script) && importsNeighbour(script)));
}

/** The `kotlin` command has the working directory on a script's class path, unless it is given a class path. */
export function seesWorkingDirectory(job: Job): boolean {
  const { isScript, classPath } = readKotlinOptions(job);
  return isScript && !classPath?.some(Boolean);
}

/**
 * Whether a compilation failed because it lacked classes in the working directory, which only the `kotlin` command
 * compiles against.
 */
export function missesClassesHere(error: unknown, job: Job): boolean {
  if (!(error instanceof CompileError) || !seesWorkingDirectory(job)) return false;
  const { probe } = job;
  const found = (pattern: RegExp): string[] => [...error.message.matchAll(pattern)].map(([, name = '']) => name);
  const names = found(/unresolved reference:? '?([\p{L}\p{N}_]+)/giu);
  // The compiler's message quotes the line that it is about, which may be an import.
  const packages = found(/^import ([\p{L}\p{N}_.]+)\./gmu);
  return (
    names.some((name) => probe.isFile(`${name}.class`)) ||
    packages.some((name) => probe.list(name.replaceAll('.', '/'), '.class').length > 0) ||
    (names.length > 0 && probe.list('META-INF', '.kotlin_module').length > 0)
  );
}

/** A script with a shebang line is given to `kotlin` as a copy in another folder, where a relative import fails. */
function importsNeighbour(script: Script): boolean {
  const text = withBlankShebang(script).toString();
  const imports = maskSource(text).code.matchAll(/@file:Import\(\s*"(?!")/g);
  return [...imports].some(({ 0: opening, index }) => text[index + opening.length] !== '/');
}
