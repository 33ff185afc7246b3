import { join } from 'node:path';
import { type BuildContext, useToolsEntry } from '../../../cache/entries.ts';
import type { Overrides } from '../../../prepare/tool-variables.ts';
import { statIfPresent } from '../../../system/files.ts';
import { canWriteIn, isWritable } from '../../../system/home.ts';
import type { ToolResult } from '../../../system/run-tool.ts';

/**
 * Go keeps builds and modules in the user's home. If those folders cannot be written, these variables point Go at our
 * cache.
 */
export async function fallbackCaches(
  { inputs }: BuildContext,
  ask: (words: readonly string[]) => Promise<ToolResult>,
): Promise<Overrides> {
  const { variables } = inputs.context;
  const { HOME, GOCACHE, GOPATH } = variables;
  if (HOME && isWritable(HOME) && (!GOPATH || canWriteIn(GOPATH.split(':')[0] ?? ''))) return {};
  const [modules = '', proxy = ''] = (await ask(['env', 'GOMODCACHE', 'GOPROXY'])).stdout.split('\n');
  const store = useToolsEntry(variables, 'go');
  const builds = { GOCACHE: GOCACHE || (HOME && isWritable(HOME) ? null : join(store, 'go-build')) };
  // If HOME does not exist, do not let Go create it.
  const isInLackingHome = HOME !== undefined && !statIfPresent(HOME) && modules.startsWith(HOME);
  if (modules && canWriteIn(modules) && !isInLackingHome) return builds;
  // Use the read-only module cache as a proxy, so that modules downloaded earlier, as into an image, need no network.
  const earlier =
    modules && statIfPresent(join(modules, 'cache/download')) ? `file://${encodeURI(modules)}/cache/download|` : '';
  return { ...builds, GOMODCACHE: join(store, 'modules'), GOPATH: GOPATH || store, GOPROXY: earlier + proxy };
}
