import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { attempt } from '../../../system/files.ts';
import { type Guard, guardsHold } from '../../../system/guard.ts';
import { Probe } from '../../../system/probe.ts';
import type { ProcessContext } from '../../../system/process-context.ts';

/**
 * What the crates in a target folder were built from. Cargo goes by mtime and by what a build script declares, so it
 * would keep a crate that we know to be out of date.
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
   * Whether cargo's copy of a crate must go. Its fingerprint is removed until `write`, so that a build that is killed
   * leaves none that says too little. A crate that was downloaded needs none.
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

  /** Other scripts may have built the crate with other features, so what they saw is kept. */
  write(name: string, seen: Probe | undefined): void {
    const all = new Probe(this.#context);
    all.keep([...(this.#current.get(name) ?? []), ...(seen?.guards ?? [])]);
    // A file changed while it was read. Where there are too many to tell, it is left to cargo.
    const isRacy = seen && !seen.isCacheable && seen.uncacheableReasons.size === 0;
    const never: Guard = { kind: 'build', subject: '', seen: '' };
    this.#current.set(name, isRacy ? [never] : all.guards);
    mkdirSync(this.#folder, { recursive: true });
    writeFileSync(join(this.#folder, name), JSON.stringify(this.#current.get(name)));
  }
}
