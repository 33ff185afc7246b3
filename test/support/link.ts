import { inject } from 'vitest';

/** The same file by way of a symbolic link, as a user of a Mac names whatever is in the temporary folder. */
export function throughLink(path) {
  const root = `${inject('root')}/`;
  return path.startsWith(root) ? `${inject('linkedRoot')}/${path.slice(root.length)}` : path;
}
