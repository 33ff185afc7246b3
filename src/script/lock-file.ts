import { readFileSync } from 'node:fs';
import { parse, stringify, TomlError } from 'smol-toml';
import { decode } from '../invocation/decode.ts';
import { errorReason, Failure } from '../system/failure.ts';
import { attempt, readHead } from '../system/files.ts';
import type { Probe } from '../system/probe.ts';
import { shellWords } from '../system/words.ts';
import type { Script } from './read-script.ts';
import type { Warning } from './warning.ts';

const NEWEST_FORMAT = 2;
const HEADING = '# Written by `shebang-run lock`. Keep it beside its script.';

/** What a script asks for, in a form that changes only when its meaning does. */
export interface Request {
  readonly ecosystem: string;
  readonly requested: readonly string[];
  /** `requested` with this machine's properties filled in. A lock without platforms is compared with this list. */
  readonly requestedHere?: readonly string[];
  /** Parts of the script that could not be read. Any libraries that they name are missing from `requested`. */
  readonly unread?: readonly UnreadSource[];
}

/** A part of a script that could not be read, at the line that names it. */
export interface UnreadSource extends Warning {
  /** The part may be missing for a good reason, as when the script itself writes that file. */
  readonly isExpected?: boolean;
}

export interface Library {
  readonly name: string;
  readonly version: string;
}

/** docs/locks.md describes the file. */
export interface Lock extends Request {
  /** What the ecosystem's tool needs besides the libraries, in its own syntax. */
  readonly root?: string;
  /** The platforms that the lock covers, if their libraries differ. Only a lock with platforms has format 2. */
  readonly platforms?: readonly string[];
  readonly libraries: readonly LockedLibrary[];
}

export interface LockedLibrary extends Library {
  readonly source?: string;
  readonly checksum?: string;
  readonly 'go-mod-checksum'?: string;
  readonly dependencies?: readonly string[];
  /** Absent if the library is for every platform of the lock. */
  readonly platforms?: readonly string[];
}

/** A lock that does not fit its script, or a download that does not fit the lock. */
export class LockFailure extends Failure {}

export function lockPathOf({ path }: Script): string {
  return `${path}.lock`;
}

/** A command for a person to paste. */
export function lockCommand({ name }: Script, ...options: readonly string[]): string {
  return `\`${shellWords('shebang-run', 'lock', ...options, name)}\``;
}

export function isOurLock(path: string): boolean {
  const head = attempt(() => decode(readHead(path, 4096)).bytes.toString()) ?? '';
  return head.includes(HEADING) || /^ecosystem *=/m.test(head);
}

/** The lock that a run must obey, if there is one. */
export function findLock(script: Script, request: Request, probe: Probe): Lock | undefined {
  const path = lockPathOf(script);
  if (script.isStream || !probe.isFile(path)) return undefined;
  // Ignore a SCRIPT.lock that is not ours. Many scripts use a file of that name for flock, or for their process id.
  const isOtherKind = request.requested.length === 0 ? !isOurLock(path) : /^[\d\s]*$/.test(`${readHead(path, 64)}`);
  if (isOtherKind) return undefined;
  probe.watch(path);
  const lock = readLock(script);
  requireFit(script, lock, request);
  return lock;
}

export function requireFit(script: Script, lock: Lock, request: Request): void {
  const misfit = describeMisfit(lock, request);
  if (!misfit) return;
  requireWhole(request, lock);
  throw outdatedLock(script, misfit);
}

/** Fails if a part of the script is unread. A part marked `isExpected` fails only if the lock would lose a library. */
export function requireWhole(request: Request, lock: Lock | undefined): void {
  const { unread = [], requested } = request;
  const withoutVersion = (text: string): string => text.split(':', 2).join(':');
  const lost = lock?.requested.find((text) => !requested.map(withoutVersion).includes(withoutVersion(text)));
  const part = unread.find(({ isExpected }) => !isExpected) ?? (lost ? unread[0] : undefined);
  if (!part) return;
  const advice = `Restore that first, because it may name libraries${lost ? `, such as the lock's ${lost}` : ''}.`;
  throw new LockFailure(
    `${part.path}:${part.line}: ${part.problem}`,
    part.isExpected ? `${advice} If it does not, remove the lock and make a new one.` : advice,
  );
}

export function outdatedLock(script: Script, reason: string, ...options: readonly string[]): LockFailure {
  return new LockFailure(
    `${lockPathOf(script)} no longer fits the script: ${reason}`,
    `Run ${lockCommand(script, ...options)}.`,
  );
}

function describeMisfit(lock: Lock, request: Request): string | undefined {
  const { ecosystem } = request;
  const requested = lock.platforms ? request.requested : (request.requestedHere ?? request.requested);
  const added = requested.find((text) => !lock.requested.includes(text));
  const removed = lock.requested.find((text) => !requested.includes(text));
  if (lock.ecosystem !== ecosystem) return `it is for ${lock.ecosystem}`;
  if (added !== undefined) return `it lacks ${added}`;
  return removed === undefined ? undefined : `it still has ${removed}`;
}

export function checksumMismatch(script: Script, what: string): LockFailure {
  return new LockFailure(
    `${what} does not match its checksum in ${lockPathOf(script)}`,
    `Remove that download and try again. If you trust it, run ${lockCommand(script, '--update')}.`,
  );
}

export function formatLock({ ecosystem, requested, root, platforms, libraries }: Lock): string {
  // One item a line, so that a diff shows just what changed.
  const quoted = (text: string): string => stringify({ text }).trim().slice('text = '.length);
  const entry = ([key, value]: [string, string | readonly string[] | undefined]): string => {
    if (value === undefined) return '';
    if (typeof value === 'string') return `${key} = ${quoted(value)}\n`;
    return `${key} = [\n${value.map((item) => `  ${quoted(item)},\n`).join('')}]\n`;
  };
  const head = Object.entries({ ecosystem, requested, root: root?.trimEnd().split('\n'), platforms }).map(entry);
  const tables = libraries.map((library) => `\n[[library]]\n${Object.entries(library).map(entry).join('')}`);
  return [`${HEADING}\nformat = ${platforms ? 2 : 1}\n`, ...head, ...tables].join('');
}

export function readLock(script: Script): Lock {
  const path = lockPathOf(script);
  const damaged = (problem: string, place = ''): Failure =>
    new LockFailure(`${path}${place}: ${problem}`, `Restore it, or remove it and run ${lockCommand(script)}.`);
  let data: Record<string, unknown>;
  try {
    data = parse(decode(readFileSync(path)).bytes.toString());
  } catch (error) {
    throw error instanceof TomlError ? damaged('this is not TOML', `:${error.line}`) : damaged(errorReason(error));
  }
  const { format, ecosystem, requested, root, platforms, library: libraries = [] } = data;
  if (typeof format === 'number' && format > NEWEST_FORMAT) {
    throw new Failure(`${path} has format ${format}, and this release reads ${NEWEST_FORMAT}`, 'Upgrade shebang-run.');
  }
  const isKnown = format === 1 ? platforms === undefined : format === 2 && isTexts(platforms);
  const isWhole = isKnown && typeof ecosystem === 'string' && isTexts(requested) && isTexts(root ?? []);
  if (!isWhole || !Array.isArray(libraries) || !libraries.every(isLibrary)) throw damaged('this is not a whole lock');
  return {
    ecosystem,
    requested,
    libraries,
    ...(isTexts(platforms) && { platforms }),
    ...(isTexts(root) && { root: `${root.join('\n')}\n` }),
  };
}

function isTexts(value: unknown): value is string[] {
  return Array.isArray(value) && value.every((item) => typeof item === 'string');
}

function isLibrary(value: unknown): value is LockedLibrary {
  const { dependencies = [], platforms = [], ...texts }: Record<string, unknown> = Object(value);
  return (
    'name' in texts &&
    'version' in texts &&
    isTexts(Object.values(texts)) &&
    isTexts(dependencies) &&
    isTexts(platforms)
  );
}
