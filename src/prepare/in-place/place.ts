import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { BuildContext } from '../../cache/entries.ts';
import type { Script } from '../../script/read-script.ts';
import { attempt } from '../../system/files.ts';
import { escapeRegExp } from '../../system/name-patterns.ts';
import type { BuildRequest } from '../compiler-run.ts';
import { linkNeighbours } from '../neighbours.ts';
import type { SourceCopy } from '../source.ts';

import { trackLinks } from './followed-links.ts';
import { nameForCompiler, patchPaths, shortNames } from './real-paths.ts';

/**
 * For `in-place`: puts the script's copy among links to its neighbours. The links that the compiler follows become the
 * build's inputs. The mirror's path has the same length as the real path, so the real path can be patched into the
 * program.
 */
export function placeAmongLinks(
  content: Buffer,
  script: Script,
  { profile: { copyName, extensions }, build, options }: BuildRequest,
  context: BuildContext,
): SourceCopy {
  const { directory } = script;
  const realName = basename(script.path);
  const name = copyName ?? nameForCompiler(realName, extensions);
  const isRenamed = copyName === undefined && name !== realName;
  const root = attempt(() => mkdtempSync('/tmp/')) ?? join(context.scratch, 'beside');
  const mirror = linkNeighbours(root, directory, [name], shortNames(root, directory));
  const watchFollowed = trackLinks(mirror, { content, extensions, words: [...build.command, ...options] }, context);
  const source = join(mirror.folder, name);
  writeFileSync(source, content);
  return {
    source,
    folder: mirror.folder,
    words: [],
    realPathOf: (text) => mirror.realPathOf(isRenamed ? text.replace(standingAlone(name), () => script.path) : text),
    finish(built) {
      watchFollowed();
      patchPaths(built, mirror, isRenamed ? [name, realName] : undefined);
    },
    remove: () => rmSync(root, { recursive: true, force: true }),
  };
}

function standingAlone(name: string): RegExp {
  return new RegExp(`(?<![\\w/.-])(\\./)?${escapeRegExp(name)}\\b`, 'g');
}
