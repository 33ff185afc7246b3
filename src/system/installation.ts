import { existsSync, readFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { listFilesBelow } from './files.ts';

/** Filled in by scripts/bundle.js; absent when the sources run unbundled, as in unit tests. */
declare const BUNDLE: { version: string; buildId: string } | undefined;
/** Present in the standalone executable only, which has no files beside it. */
declare const EMBEDDED_ASSETS: Record<string, string> | undefined;

const bundle = typeof BUNDLE === 'undefined' ? undefined : BUNDLE;
const embedded = typeof EMBEDDED_ASSETS === 'undefined' ? undefined : EMBEDDED_ASSETS;

export const VERSION: string = bundle?.version ?? 'unbundled';
/** A digest of all sources, which keeps the cache entries of different builds apart. */
export const BUILD_ID: string = bundle?.buildId ?? 'unbundled';
export const IS_STANDALONE: boolean = embedded !== undefined;

function findDirectory(): string {
  if (IS_STANDALONE) return dirname(process.execPath);
  return bundle ? import.meta.dirname : dirname(import.meta.dirname);
}

/** The folder of the bin file, and of the assets. */
export const INSTALL_DIRECTORY: string = findDirectory();
export const BIN_FILE: string = join(INSTALL_DIRECTORY, 'shebang-run');
export const PLANNER_FILE: string = IS_STANDALONE ? process.execPath : join(INSTALL_DIRECTORY, 'main.cjs');

/** An asset is a profile, prelude, template or other source file that we ship, named by its path under src/. */
export function readAsset(name: string): string {
  return embedded?.[name] ?? readFileSync(join(INSTALL_DIRECTORY, name), 'utf8');
}

export function listAssets(folder: string): string[] {
  const names = embedded
    ? Object.keys(embedded).filter((name) => name.startsWith(`${folder}/`))
    : listFilesBelow(join(INSTALL_DIRECTORY, folder)).map((path) => relative(INSTALL_DIRECTORY, path));
  return names.sort();
}

export function hasAsset(name: string): boolean {
  return embedded ? name in embedded : existsSync(join(INSTALL_DIRECTORY, name));
}

/** The path from which another program can read an asset. The standalone executable has no such path. */
export function assetPath(name: string): string | undefined {
  return IS_STANDALONE ? undefined : join(INSTALL_DIRECTORY, name);
}
