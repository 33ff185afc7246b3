import { resolve } from 'node:path';
import type { TomlTable, TomlValue } from 'smol-toml';
import type { Job } from '../../../prepare/job.ts';
import { isTable } from '../../../profile/table.ts';
import { groupOptions } from '../../../system/words.ts';

/** Maps an absolute path that the script uses to the path that the project uses instead. */
type Move = (path: string) => string;

/** Moves the absolute `path` and `build` values, at any depth of a manifest. */
export function relocateManifest(table: TomlTable, move: Move): TomlTable {
  const relocate = (key: string, value: TomlValue): TomlValue => {
    if (isTable(value)) return relocateManifest(value as TomlTable, move);
    return /^(path|build)$/.test(key) && typeof value === 'string' && value.startsWith('/') ? move(value) : value;
  };
  return Object.fromEntries(Object.entries(table).map(([key, value]) => [key, relocate(key, value)]));
}

/** Moves the existing paths in rustc options such as `-L native=lib`, `-Llib`, `--extern a=liba.rlib` and `@options`. */
export function relocateOptions(words: readonly string[], { script, probe }: Job, move: Move): string[] {
  return words.map((word, index) => {
    const [, before = '', written = ''] = /^(-L(?:\w+=)?|@|[\w-]+=)?(.*)$/s.exec(word) ?? [];
    const namesPath = /^(-L.|@)/.test(word) || /^(-L|--extern)$/.test(words[index - 1] ?? '');
    const path = resolve(script.directory, written);
    return namesPath && probe.realPath(path) ? before + move(path) : word;
  });
}

/**
 * Takes `-C lto` out of the options, so that the manifest can ask for LTO. Otherwise cargo leaves out the bitcode that
 * LTO needs: https://github.com/rust-lang/rust/issues/71848
 */
export function takeLto(words: readonly string[]): { lto: string | undefined; others: string[] } {
  const options = groupOptions(words, (name) => name === '-C');
  const isLto = (option: readonly string[]): boolean => /^-Clto(=(y|yes|on|true|fat|thin))?$/.test(option.join(''));
  const last = options.findLast(isLto)?.join('');
  return {
    lto: last && (last.endsWith('thin') ? 'thin' : 'fat'),
    others: options.filter((option) => !isLto(option)).flat(),
  };
}
