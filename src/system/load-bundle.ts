import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { attempt, replaceByRename } from './files.ts';
import { BUILD_ID, INSTALL_DIRECTORY } from './installation.ts';

// Compiling the planner's JavaScript takes a third of the time that a first run adds to Node's start-up. So `setup`
// saves V8's code cache for the bundles of the planner and of the subcommands.

/**
 * V8 accepts a code cache from another Node with the same V8 release, and then runs the code wrongly. So the file's
 * name has Node's version, and the size of Node's executable, which distinguishes different vendors' builds.
 */
function codeFileOf(bundle: string): string {
  const node = `${process.version}-${statSync(process.execPath).size}`;
  return join(INSTALL_DIRECTORY, `${bundle}.${BUILD_ID}.${node}.v8`);
}

/**
 * Like `require`, but uses the saved code cache. scripts/build.js turns each dynamic import of a bundle into this call.
 */
export function loadBundle(bundle: string): unknown {
  const module = { exports: {} };
  const cachedData = attempt(() => readFileSync(codeFileOf(bundle)));
  compile(bundle, cachedData).runInThisContext()(module, require, INSTALL_DIRECTORY);
  return module.exports;
}

export function saveCodeCache(bundle: string): void {
  const v8 = process.getBuiltinModule('node:v8');
  // These flags make V8 compile every function now, even if this process has already loaded the bundle.
  v8.setFlagsFromString('--no-lazy --no-compilation-cache');
  const script = compile(bundle, undefined);
  // The flags are restored first, because V8 records them in the code cache, and rejects the cache under other flags.
  v8.setFlagsFromString('--lazy --compilation-cache');
  replaceByRename(codeFileOf(bundle), (draft) => writeFileSync(draft, script.createCachedData()));
}

function compile(bundle: string, cachedData: Buffer | undefined): import('node:vm').Script {
  const filename = join(INSTALL_DIRECTORY, bundle);
  const source = `(function (module, require, __dirname) {${readFileSync(filename, 'utf8')}\n})`;
  return new (process.getBuiltinModule('node:vm').Script)(source, { filename, cachedData });
}
