import type { TomlTable } from 'smol-toml';
import type { TomlData } from '../../../profile/table.ts';
import type { EmbeddedManifest } from './embedded-manifest.ts';
import { tableAt } from './manifest.ts';

/** The manifest's features, with those that line 1 chooses as the default, so that cargo needs no option for them. */
export function withChosenAsDefault({ data, features: words }: EmbeddedManifest): TomlTable {
  const { default: usual = [], ...others } = tableAt(data, 'features') as Record<string, string[]>;
  const named = words.flatMap((word) => word.replace(/^(-F|--[\w-]+)=?/, '').match(/[^\s,]+/g) ?? []);
  const listed = [usual, ...Object.values(others)].flat();
  // An optional crate is a feature too, unless a feature names it with `dep:`.
  const all = [...Object.keys(others), ...optionalCrates(data).filter((name) => !listed.includes(`dep:${name}`))];
  const wantsAll = words.includes('--all-features');
  const keepsUsual = wantsAll || named.includes('default') || !words.includes('--no-default-features');
  const chosen = [...(keepsUsual ? usual : []), ...named, ...(wantsAll ? all : [])];
  return { ...others, default: [...new Set(chosen)].filter((name) => name !== 'default') };
}

function optionalCrates(data: TomlData): string[] {
  const targets = tableAt(data, 'target');
  return [data, ...Object.keys(targets).map((name) => tableAt(targets, name))]
    .flatMap((table) => [tableAt(table, 'dependencies'), tableAt(table, 'build-dependencies')])
    .flatMap((crates) => Object.keys(crates).filter((name) => tableAt(crates, name).optional));
}
