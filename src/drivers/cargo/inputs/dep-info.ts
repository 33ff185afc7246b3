import { readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { attempt, listNames } from '../../../system/files.ts';

/**
 * rustc's list of the files that it read for a target: `a-HASH.d` beside the output `liba-HASH.rlib`. A dylib has no
 * hash in its name, and cargo may name it in the folder above `deps`.
 */
export function readDepInfo(target: string, filenames: readonly string[]): string | undefined {
  const name = target.replaceAll('-', '_');
  const candidates = filenames.flatMap((file) => {
    const hash = /-[0-9a-f]{16}(?=\.|$)/.exec(basename(file))?.[0];
    if (hash) return join(dirname(file), `${name}${hash}.d`);
    const fits = (found: string): boolean => new RegExp(`^${name}(-\\w+)?\\.d$`).test(found);
    return [dirname(file), join(dirname(file), 'deps')].flatMap((folder) =>
      listNames(folder)
        .filter(fits)
        .map((found) => join(folder, found)),
    );
  });
  const lists = [...new Set(candidates)].flatMap((file) => attempt(() => readFileSync(file, 'utf8')) ?? []);
  return lists.length > 0 ? lists.join('\n') : undefined;
}
