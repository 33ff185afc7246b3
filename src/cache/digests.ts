import { appendFileSync, readFileSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { useDigestMemory } from '../system/digest.ts';
import { attempt } from '../system/files.ts';
import type { Variables } from '../system/process-context.ts';
import { chooseCache } from './location.ts';
import { isOursAlone } from './trust.ts';

/** The file of digests is deleted once it exceeds this size, which is about 3,000 digests. */
const MOST_BYTES = 512 * 1024;
const DIGEST_LENGTH = 64;

/** The file is kept with the plans because it too depends on stamps, and so is useless in a copy of the cache. */
export function digestsFileOf(root: string): string {
  return join(root, 'plans', '.digests');
}

/** Stores file digests in the cache, so that a compiler or library is hashed once, and not for every build. */
export function rememberDigests(variables: Variables): void {
  let opened: { file: string | undefined; text: string } | undefined;
  useDigestMemory({
    recall(key) {
      opened ??= open(variables);
      const label = `\n${key} `;
      // V8 searches forwards ten times as fast as backwards.
      const start = opened.text.indexOf(label);
      const digest = opened.text.slice(start + label.length, start + label.length + DIGEST_LENGTH);
      // A write may have been cut short.
      return start >= 0 && /^[0-9a-f]{64}$/.test(digest) ? digest : undefined;
    },
    note(key, digest) {
      opened ??= open(variables);
      const { file } = opened;
      const line = `\n${key} ${digest}`;
      opened.text += line;
      if (file) attempt(() => appendFileSync(file, line, { mode: 0o600 }));
    },
  });
}

function open(variables: Variables): { file: string | undefined; text: string } {
  const { root } = chooseCache(variables);
  if (root === undefined) return { file: undefined, text: '' };
  const file = digestsFileOf(root);
  const stats = attempt(() => statSync(file));
  if (stats && (!isOursAlone(stats) || stats.size > MOST_BYTES)) attempt(() => rmSync(file));
  else if (stats) return { file, text: attempt(() => readFileSync(file, 'latin1')) ?? '' };
  return { file, text: '' };
}
