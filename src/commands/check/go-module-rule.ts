import { basename, dirname, join, relative } from 'node:path';
import { hasShebang } from '../../script/first-line.ts';
import type { Probe } from '../../system/probe.ts';
import type { Rule } from './finding.ts';

/** The files and folders that `./...` passes over. */
const IGNORED_BY_GO = /(^|\/)([._]|testdata\/)/;

/** Go cannot read `#!`, and gives up on the whole module. Each way out has a cost, so none is a fix. */
export const checkGoModule: Rule = (script, { probe }) => {
  if (!script.path.endsWith('.go') || !hasShebang(script)) return undefined;
  const module = findModule(script.directory, probe);
  if (module === undefined || IGNORED_BY_GO.test(relative(module, script.path))) return undefined;
  const ways = `rename it to ${basename(script.path, '.go')}, or start it with ///usr/bin/env shebang-run go "$0" "$@"; exit`;
  return { line: 1, code: 'breaks-go-module', message: `#! makes go build ./... fail in ${module}; ${ways}` };
};

function findModule(directory: string, probe: Probe): string | undefined {
  if (probe.isFile(join(directory, 'go.mod'))) return directory;
  return directory === dirname(directory) ? undefined : findModule(dirname(directory), probe);
}
