// What `outdated` prints.
import { relative } from 'node:path';
import { counted, paint } from '../shared/output.ts';
import type { Outdated } from './update.ts';

function placeOf({ path, line }: Outdated): string {
  const near = relative('.', path);
  return `${near.startsWith('../') ? path : near}:${line}`;
}

export function toRow(library: Outdated, isUpdated: boolean): string[] {
  const { name, version, compatible, newest, newestName, isNewMajor } = library;
  const last = [newestName, newest].filter(Boolean).join(' ');
  const beyond = isNewMajor ? paint('yellow', `new major version: ${last}`) : `newest: ${last}`;
  const versions = compatible ? `${version} -> ${compatible}${isUpdated ? ' (updated)' : ''}` : version;
  return [placeOf(library), name, versions, newest === compatible ? '' : beyond];
}

export function toJson(library: Outdated, updated: boolean): unknown {
  const { script, path: file, line, name, version, compatible = null, newest, newestName = name, isNewMajor } = library;
  return { script: script.name, file, line, name, version, compatible, newest, newestName, isNewMajor, updated };
}

export function summarise(libraries: readonly Outdated[], scripts: number, update: boolean): string[] {
  if (scripts === 0) return ['No script was found.'];
  if (libraries.length === 0) return ['No library is named with one version, so there is nothing to compare.'];
  if (!libraries.some(({ newest }) => newest))
    return [`${counted(libraries.length, 'library is', 'libraries are')} up to date.`];
  const left = libraries.flatMap((library) =>
    update && library.compatible && typeof library.place === 'string'
      ? `${placeOf(library)}: ${library.name} was not updated: ${library.place}.`
      : [],
  );
  return [...new Set(left)];
}
