import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { attempt, replaceByRename } from './files.ts';
import { BUILD_ID, INSTALL_DIRECTORY } from './installation.ts';

// Compiling the planner's JavaScript is a third of what a first run adds to Node's start, so `setup` keeps V8's code
// for it, and for the subcommands.

/**
 * V8 accepts code from another Node with the same V8 release, and then runs it wrongly. So the name holds Node's
 * version, and the size of its executable, which tells one vendor's build from another's.
 */
function codeFileOf(bundle: string): string {
  const node = `${process.version}-${statSync(process.execPath).size}`;
  return join(INSTALL_DIRECTORY, `${bundle}.${BUILD_ID}.${node}.v8`);
}

/** Like `require`, with the kept code if there is any. scripts/build.js makes a dynamic import of a bundle call this. */
export function loadBundle(bundle: string): unknown {
  const module = { exports: {} };
  const cachedData = attempt(() => readFileSync(codeFileOf(bundle)));
  compile(bundle, cachedData).runInThisContext()(module, require, INSTALL_DIRECTORY);
  return module.exports;
}

export function saveCodeCache(bundle: string): void {
  const v8 = process.getBuiltinModule('node:v8');
  // Every function is compiled now, which V8 would skip for a bundle that this process has loaded already.
  v8.setFlagsFromString('--no-lazy --no-compilation-cache');
  const script = compile(bundle, undefined);
  // V8 records its flags with the code, and takes it back only under the same ones.
  v8.setFlagsFromString('--lazy --compilation-cache');
  replaceByRename(codeFileOf(bundle), (draft) => writeFileSync(draft, script.createCachedData()));
}

function compile(bundle: string, cachedData: Buffer | undefined): import('node:vm').Script {
  const filename = join(INSTALL_DIRECTORY, bundle);
  const source = `(function (module, require, __dirname) {${readFileSync(filename, 'utf8')}\n})`;
  return new (process.getBuiltinModule('node:vm').Script)(source, { filename, cachedData });
}
