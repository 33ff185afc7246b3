import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { attempt } from '../../../system/files.ts';
import { type Guard, guardsHold } from '../../../system/guard.ts';
import { Probe } from '../../../system/probe.ts';
import type { ProcessContext } from '../../../system/process-context.ts';

/**
 * Records what the crates in a target folder were built from. Cargo checks only mtimes and what a build script
 * declares, so it would reuse a crate that we know to be out of date.
 */
export class Fingerprints {
  readonly #folder: string;
  readonly #context: ProcessContext;
  readonly #current = new Map<string, Guard[]>();

  constructor(target: string, context: ProcessContext) {
    this.#folder = join(target, 'shebang-run-fingerprints');
    this.#context = context;
  }

  /**
   * Whether cargo's compiled copy of a crate must be removed. A local crate's fingerprint is deleted until `write`, so
   * that a killed build cannot leave an incomplete fingerprint. A downloaded crate needs no fingerprint.
   */
  isOutOfDate(name: string, isLocal: boolean): boolean {
    const file = join(this.#folder, name);
    const guards: Guard[] | undefined = attempt(() => JSON.parse(readFileSync(file, 'utf8')));
    if (!guards) return isLocal;
    const holds = guardsHold(guards, this.#context);
    if (holds) this.#current.set(name, guards);
    if (isLocal) rmSync(file);
    return !holds;
  }

  /** Other scripts may have built the crate with other features, so the guards from those builds are kept. */
  write(name: string, seen: Probe | undefined): void {
    const all = new Probe(this.#context);
    all.keep([...(this.#current.get(name) ?? []), ...(seen?.guards ?? [])]);
    // If a file changed while it was read, the next build starts afresh. A crate that is uncacheable for a stated
    // reason, such as too many files, is left to cargo's own check.
    const isRacy = seen && !seen.isCacheable && seen.uncacheableReasons.size === 0;
    const never: Guard = { kind: 'build', subject: '', seen: '' };
    this.#current.set(name, isRacy ? [never] : all.guards);
    mkdirSync(this.#folder, { recursive: true });
    writeFileSync(join(this.#folder, name), JSON.stringify(this.#current.get(name)));
  }
}
