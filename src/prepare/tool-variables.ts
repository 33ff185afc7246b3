import { mkdirSync } from 'node:fs';
import { type BuildContext, useToolsEntry } from '../cache/entries.ts';
import { canWriteIn, isWritable } from '../system/home.ts';
import type { Variables } from '../system/process-context.ts';

/** Null unsets a variable. */
export type Overrides = Readonly<Record<string, string | null>>;

/** The caller's variables, as a compiler or package manager should have them. */
export function buildVariables(context: BuildContext, changes: Overrides = {}): Variables {
  const { variables } = context.inputs.context;
  const { XDG_CACHE_HOME, HOME } = variables;
  const hasCache = XDG_CACHE_HOME ? canWriteIn(XDG_CACHE_HOME) : HOME && isWritable(HOME);
  // Go and Zig refuse to build without a cache of their own.
  const toolCache = hasCache ? {} : { XDG_CACHE_HOME: useToolsEntry(variables) };
  // These variables would point a compiler at make's jobserver, whose descriptors the compiler does not inherit.
  const ofMake = { MAKEFLAGS: null, MFLAGS: null, CARGO_MAKEFLAGS: null };
  const all = Object.entries({ ...variables, ...toolCache, TMPDIR: temporaryFolderOf(context), ...ofMake, ...changes });
  return Object.fromEntries(all.flatMap(([name, value]) => (value === null ? [] : [[name, value]])));
}

/**
 * A build's TMPDIR. On a Mac the folder outlasts the build, because Apple's `cc` caches the compiler's path in
 * `xcrun_db` there.
 */
export function temporaryFolderOf({ inputs, scratch }: BuildContext): string {
  if (process.platform !== 'darwin') return scratch;
  const folder = useToolsEntry(inputs.context.variables, 'tmp');
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  return folder;
}
