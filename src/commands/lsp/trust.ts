import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { digestOfScript, SCRIPT_DIGEST_FILE } from '../../cache/entries.ts';
import { chooseCache } from '../../cache/location.ts';
import { readHeadLines } from '../../script/header.ts';
import { readScript, type Script } from '../../script/read-script.ts';
import { attempt, listNames } from '../../system/files.ts';
import { Probe } from '../../system/probe.ts';
import type { ProcessContext } from '../../system/process-context.ts';

/** Maps each cache entry to the digest of the script that it was built from. */
const builtFrom = new Map<string, string>();

/**
 * Decides whether the programs and crates that an open script names may run. They may if the user has saved or run a
 * version of the script that names the same programs and crates. So editing the code keeps the trust, but naming a
 * different program or crate loses it.
 */
export class Trust {
  readonly #path: string | undefined;
  readonly #context: ProcessContext;
  #trusted: Script | undefined;

  /** `path` is undefined for a document that is not a file. */
  constructor(path: string | undefined, context: ProcessContext) {
    this.#path = path;
    this.#context = context;
  }

  noteSave(script: Script): void {
    this.#trusted = script;
  }

  /** Trusts the text on disk if the cache holds a build of that text. Returns whether the trusted text has changed. */
  noteRun(): boolean {
    const path = this.#path;
    const onDisk = path === undefined ? undefined : attempt(() => readScript(path, new Probe(this.#context)));
    if (!onDisk || this.#trusted?.bytes.equals(onDisk.bytes) || !hasBeenBuilt(onDisk, this.#context)) return false;
    this.#trusted = onDisk;
    return true;
  }

  /**
   * Whether the script agrees with the trusted text in line 1, the header, and whatever else `readDeclarations` finds.
   */
  covers(script: Script, readDeclarations: (script: Script) => unknown = () => null): boolean {
    const describe = (one: Script): string | undefined =>
      attempt(() => JSON.stringify([readHeadLines(one), readDeclarations(one)]));
    const trusted = this.#trusted && describe(this.#trusted);
    return trusted !== undefined && trusted === describe(script);
  }
}

function hasBeenBuilt(script: Script, { variables }: ProcessContext): boolean {
  const { root, readOnlyCache } = chooseCache(variables);
  const folders = [root, readOnlyCache?.root].flatMap((cache) => (cache ? join(cache, 'entries') : []));
  for (const entry of folders.flatMap((folder) => listNames(folder).map((name) => join(folder, name)))) {
    const digest = builtFrom.get(entry) ?? attempt(() => readFileSync(join(entry, SCRIPT_DIGEST_FILE), 'utf8'));
    if (digest !== undefined) builtFrom.set(entry, digest);
  }
  return [...builtFrom.values()].includes(digestOfScript(script));
}
