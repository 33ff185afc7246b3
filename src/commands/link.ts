import { existsSync, lstatSync, mkdirSync, readlinkSync, symlinkSync, unlinkSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import { entryName } from '../invocation/shebang-line.ts';
import type { Profile } from '../profile/profile.ts';
import { errorCode, errorReason, Failure } from '../system/failure.ts';
import { attempt, isSameFile } from '../system/files.ts';
import { findProgram, searchPath } from '../system/find-program.ts';
import { BIN_FILE } from '../system/installation.ts';
import { Probe } from '../system/probe.ts';
import type { ProcessContext } from '../system/process-context.ts';
import { print, say } from './shared/output.ts';

export function findOnPath(name: string, context: ProcessContext): string | undefined {
  return attempt(() => findProgram([name], new Probe(context)));
}

/**
 * The absolute path of this installation's command. The path on PATH is preferred, because it still works after an
 * upgrade.
 */
export function ownCommand(context: ProcessContext): string {
  const launcher = findOnPath('shebang-run', context);
  return launcher && isSameFile(launcher, BIN_FILE) ? resolve(launcher) : BIN_FILE;
}

/**
 * The package installs the PATH entries of built-in languages. A user's own language has an entry only after `link`.
 */
export function hasPathEntry({ name, file }: Profile, context: ProcessContext): boolean {
  return file === undefined || findOnPath(entryName(name), context) !== undefined;
}

/** Makes the PATH entry that `#!/usr/bin/env shebang-run NAME` needs on Linux. */
export function link(name: string, chosenDirectory: string | undefined, context: ProcessContext): void {
  const launcher = findOnPath('shebang-run', context);
  const path = entryPath(name, chosenDirectory, launcher);
  makeEntry(path, ownCommand(context));
  print(path);
  if (!searchPath(new Probe(context)).some((directory) => isSameFile(directory, dirname(path)))) {
    say(`Add ${dirname(path)} to PATH, so that env finds it.`);
  }
}

/** Links `path` to our `command`, unless it is such a link already. */
export function makeEntry(path: string, command: string): void {
  try {
    if (isOurLink(path) && !existsSync(path)) unlinkSync(path);
    if (isOurLink(path)) return;
    mkdirSync(dirname(path), { recursive: true });
    symlinkSync(isSameFile(dirname(command), dirname(path)) ? targetBeside(command) : command, path);
  } catch (error) {
    throw errorCode(error) === 'EEXIST' ? notOurs(path) : cannotChange(path, error);
  }
}

/**
 * The target for a link in the same folder as `command`. If a later release has this language built in, npm must
 * replace the link, and npm does so only if the link points into the package.
 */
function targetBeside(command: string): string {
  const target = attempt(() => readlinkSync(command));
  return target?.startsWith('../lib/node_modules/') ? target : 'shebang-run';
}

export function unlink(name: string, chosenDirectory: string | undefined, context: ProcessContext): void {
  const onPath = chosenDirectory === undefined ? findOnPath(entryName(requireEntryWord(name)), context) : undefined;
  const path = onPath ?? entryPath(name, chosenDirectory, findOnPath('shebang-run', context));
  if (!attempt(() => lstatSync(path))) throw new Failure(`${path} does not exist`, 'Name its folder with --dir.');
  if (!isOurLink(path)) throw notOurs(path);
  try {
    unlinkSync(path);
  } catch (error) {
    throw cannotChange(path, error);
  }
  print(path);
}

function requireEntryWord(name: string): string {
  if (/^[^\s/=-][^\s/=]*$/.test(name)) return name;
  throw new Failure(
    `${JSON.stringify(name)} cannot be the name of a PATH entry`,
    'Give one word, with no / or = in it.',
  );
}

export function entryPath(name: string, chosenDirectory: string | undefined, launcher: string | undefined): string {
  const directory = chosenDirectory ?? (launcher && dirname(launcher));
  if (directory === undefined) throw new Failure('shebang-run is not on PATH', 'Name a folder that is, with --dir.');
  return resolve(directory, entryName(requireEntryWord(name)));
}

/** Only the name of the link's target is compared, so that a dangling link from an earlier installation counts too. */
function isOurLink(path: string): boolean {
  return attempt(() => basename(readlinkSync(path))) === 'shebang-run';
}

function notOurs(path: string): Failure {
  return new Failure(`${path} is not a link to shebang-run`, 'It was left alone. Remove it yourself, or use --dir.');
}

function cannotChange(path: string, error: unknown): Failure {
  return new Failure(
    `cannot change ${path}: ${errorReason(error)}`,
    'Use sudo, or name a folder of your own with --dir.',
  );
}
