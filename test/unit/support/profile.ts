import { parse } from 'smol-toml';
import { Catalog } from '../../../src/profile/catalog.ts';
import { readProfile } from '../../../src/profile/read-profile.ts';
import { Table } from '../../../src/profile/table.ts';
import { folderWith } from './folder.ts';
import { probeWith } from './job.ts';

/** Shared, so that each built-in profile is parsed once. */
const BUILT_INS = new Catalog(probeWith());

/** A user's profile, named `mine`. */
export function profileOf(toml) {
  return readProfile('mine', 'mine.toml', new Table(parse(toml), 'mine.toml'), (_, file) => ({ file }));
}

/** The built-in languages, and the user's profiles that are given as TOML by name. */
export function catalogWith(profiles = undefined) {
  if (!profiles) return BUILT_INS;
  const files = Object.entries(profiles).map(([name, toml]) => [`shebang-run/languages/${name}.toml`, toml]);
  return new Catalog(probeWith({ XDG_CONFIG_HOME: folderWith(Object.fromEntries(files)) }));
}
