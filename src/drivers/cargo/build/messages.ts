import { dirname } from 'node:path';
import { attempt } from '../../../system/files.ts';

/** A line of cargo's `--message-format=json`. */
interface CargoMessage {
  readonly reason: string;
  readonly package_id?: string;
  readonly manifest_path?: string;
  readonly target?: { readonly name: string; readonly kind: readonly string[] };
  readonly filenames?: readonly string[];
  readonly executable?: string | null;
  readonly out_dir?: string;
  readonly linked_paths?: readonly string[];
}

/** A package that took part in a build, whether or not it had to be compiled. */
export interface BuiltCrate {
  readonly name: string;
  readonly folder: string;
  readonly isLocal: boolean;
  readonly targets: readonly { name: string; kind: readonly string[]; filenames: readonly string[] }[];
  readonly buildScripts: readonly { out_dir: string; linked_paths: readonly string[] }[];
}

export function readCargoMessages(stdout: string): { crates: BuiltCrate[]; executable: string | undefined } {
  const messages: CargoMessage[] = stdout.split('\n').flatMap((line) => attempt(() => JSON.parse(line)) ?? []);
  const ids = new Set(messages.flatMap(({ package_id }) => package_id ?? []));
  const crates = [...ids].map((id): BuiltCrate => {
    const own = messages.filter(({ package_id }) => package_id === id);
    return {
      name: nameIn(id),
      folder: dirname(own.find(({ manifest_path }) => manifest_path)?.manifest_path ?? '/'),
      isLocal: id.includes('path+file:'),
      targets: own.flatMap(({ target, filenames }) => (target && filenames ? { ...target, filenames } : [])),
      buildScripts: own.flatMap(({ out_dir, linked_paths = [] }) => (out_dir ? { out_dir, linked_paths } : [])),
    };
  });
  return { crates, executable: messages.findLast(({ executable }) => executable)?.executable ?? undefined };
}

/** An id is `URL#NAME@VERSION`, or `URL/NAME#VERSION`, or for an older cargo `NAME VERSION (URL)`. */
function nameIn(id: string): string {
  const [, old, named, ofFolder = ''] = /^(\S+) |#([^#@]+)@[^#@]+$|\/([^/#?]+)(?:\?[^#]*)?#[^#@]+$/.exec(id) ?? [];
  return old ?? named ?? decodeURIComponent(ofFolder);
}
