import { realpathSync } from 'node:fs';
import { join, relative } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { ancestorsOf, attempt } from '../../system/files.ts';
import { isJson, rewrite, URI_KEYS } from './json.ts';

/**
 * Backends name files by their real paths. An editor that opened `script` through a symlinked folder would open such a
 * file a second time, beside a buffer with unsaved changes. So this rewrites a message's paths to use the same link.
 */
export function throughEditorsLinks<Message>(message: Message, script: string): Message {
  const links = ancestorsOf(script)
    .map((folder) => ({ folder, real: attempt(() => realpathSync(folder)) ?? folder }))
    .filter(({ folder, real }) => folder !== real);
  if (links.length === 0) return message;
  const respell = (uri: string): string => {
    const path = attempt(() => fileURLToPath(uri)) ?? script;
    const link = path === script ? undefined : links.find(({ real }) => path.startsWith(`${real}/`));
    return link ? pathToFileURL(join(link.folder, relative(link.real, path))).href : uri;
  };
  return rewrite(message, (key, value) => {
    if (typeof value === 'string' && URI_KEYS.includes(key)) return respell(value);
    if (key !== 'changes' || !isJson(value)) return value;
    return Object.fromEntries(Object.entries(value).map(([uri, edits]) => [respell(uri), edits]));
  }) as Message;
}
