import { readFileSync, statSync } from 'node:fs';
import type { Release } from '../../drivers/tooling/releases.ts';
import { isOurLock, lockPathOf } from '../../script/lock-file.ts';
import type { Script } from '../../script/read-script.ts';
import { caught, Failure } from '../../system/failure.ts';
import { Interruption } from '../../system/interruption.ts';
import type { ProcessContext } from '../../system/process-context.ts';
import { saveFixes } from '../check/save-fixes.ts';
import { lockScripts } from '../lock.ts';
import { sayFailure } from '../shared/output.ts';
import { rewriteVersions, type VersionEdit } from './rewrite.ts';

/** A library of a script, with its newer releases. */
export interface Outdated extends Release {
  readonly script: Script;
}

export function editsFor({ line, place, version, compatible }: Outdated): VersionEdit[] {
  if (!compatible || typeof place === 'string') return [];
  return place.occurrences.map((occurrence) => ({ line, text: place.text, occurrence, from: version, to: compatible }));
}

/** Rewrites the versions, and then the locks. After a failure or a signal, every file is put back. */
export function updateAll(outdated: readonly Outdated[], context: ProcessContext): Promise<void> {
  const changed = outdated.filter((library) => editsFor(library).length > 0);
  const sources = new Set(changed.map(({ path }) => path));
  const locked = [...new Set(changed.map(({ script }) => script))].filter((script) => isOurLock(lockPathOf(script)));
  const originals = new Map([...sources, ...locked.map(lockPathOf)].map((path) => [path, readFileSync(path)]));
  return Interruption.holdBack(async (interruption) => {
    try {
      for (const path of sources) {
        const edits = changed.filter((library) => library.path === path).flatMap(editsFor);
        save(path, rewriteVersions(path, readFileSync(path), edits));
      }
      // `lockScripts` throws if a named script fails, so its result can be ignored.
      for (const { name } of locked) await lockScripts([name], { check: false, update: false }, context);
      await interruption.pauseAndCheck();
    } catch (error) {
      for (const [path, bytes] of originals) {
        const failure = caught(() => save(path, bytes));
        if (failure) sayFailure(failure);
      }
      throw error;
    }
  });
}

function save(path: string, bytes: Buffer): void {
  if (readFileSync(path).equals(bytes)) return;
  const failure = caught(() => saveFixes(path, { bytes, mode: statSync(path).mode }));
  if (failure)
    throw new Failure(
      failure.message.replace('the fixed script', () => path),
      failure.advice,
    );
}
