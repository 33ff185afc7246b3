import { basename, join, relative } from 'node:path';
import { hasShebang } from '../../script/first-line.ts';
import { ancestorsOf } from '../../system/files.ts';
import type { Rule } from './finding.ts';

/** The files and folders that Go's `./...` pattern skips. */
const IGNORED_BY_GO = /(^|\/)([._]|testdata\/)/;

/**
 * Go cannot parse `#!`, so one such script breaks the build of its whole module. Both remedies have a drawback, so
 * `--fix` applies neither.
 */
export const checkGoModule: Rule = (script, { probe }) => {
  if (!script.path.endsWith('.go') || !hasShebang(script)) return undefined;
  const module = ancestorsOf(script.path).find((folder) => probe.isFile(join(folder, 'go.mod')));
  if (module === undefined || IGNORED_BY_GO.test(relative(module, script.path))) return undefined;
  const ways = `rename it to ${basename(script.path, '.go')}, or start it with ///usr/bin/env shebang-run go "$0" "$@"; exit`;
  return { line: 1, code: 'breaks-go-module', message: `#! makes go build ./... fail in ${module}; ${ways}` };
};
