import { chmodSync } from 'node:fs';
import { join } from 'node:path';
import { folderWith } from './folder.ts';
import { contextOf } from './process-context.ts';

/** The context of a command whose PATH has only these programs, which are never run. Its cache is its own. */
export function callerWith(programs = [], { words = [], variables = {} } = {}) {
  const folder = folderWith(Object.fromEntries(programs.map((name) => [`bin/${name}`, ''])));
  for (const name of programs) chmodSync(join(folder, 'bin', name), 0o755);
  const own = { PATH: join(folder, 'bin'), SHEBANG_RUN_CACHE: join(folder, 'cache') };
  return contextOf(words, { variables: { ...own, ...variables } });
}
