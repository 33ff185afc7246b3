import { parse, stringify } from 'smol-toml';
import type { Lock, LockedLibrary } from '../../../script/lock-file.ts';

/** Cargo's name for its default registry, whichever mirror serves it. Our locks omit this source. */
const DEFAULT_SOURCE = 'registry+https://github.com/rust-lang/crates.io-index';
/** The source that our locks give a crate in a local folder. A Cargo.lock gives such a crate no source. */
export const LOCAL_SOURCE = 'path';
/** Used in place of the script's name while resolving, so that scripts with the same manifest share the result. */
export const PLACEHOLDER_NAME = 'shebang-run-script';

export function writeCargoLock({ root = '', libraries }: Lock, name: string, version: string): string {
  const crates = libraries.map(({ source = DEFAULT_SOURCE, ...crate }) =>
    source === LOCAL_SOURCE ? crate : { ...crate, source },
  );
  // Formats 3 and 4 differ only in how they encode a git URL. Prefer 3, because an older cargo cannot read 4.
  const format = libraries.some(({ source }) => source?.includes('%')) ? 4 : 3;
  return stringify({
    version: format,
    package: [...crates, { name, version, dependencies: root.split('\n').filter(Boolean) }],
  });
}

/** A text that is equal for two locks with the same crates, whatever their order. */
export function describeCrates({ libraries }: Pick<Lock, 'libraries'>): string {
  return libraries
    .map(({ name, version, source, checksum }) => [name, version, source, checksum].join())
    .sort()
    .join('\n');
}

export function readCargoLock(text: string): Pick<Lock, 'root' | 'libraries'> {
  const crates = parse(text).package as unknown as LockedLibrary[];
  const libraries = crates
    .filter(({ name }) => name !== PLACEHOLDER_NAME)
    .map(({ name, version, source = LOCAL_SOURCE, ...rest }) => ({
      name,
      version,
      ...(source !== DEFAULT_SOURCE && { source }),
      ...rest,
    }));
  return {
    root: `${crates.find(({ name }) => name === PLACEHOLDER_NAME)?.dependencies?.join('\n') ?? ''}\n`,
    libraries,
  };
}
