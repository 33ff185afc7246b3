import { askTool } from '../../../prepare/ask-tool.ts';
import { findTool } from '../../../prepare/find-tool.ts';
import type { Job } from '../../../prepare/job.ts';
import type { Profile } from '../../../profile/profile.ts';
import type { Library, Lock, LockedLibrary } from '../../../script/lock-file.ts';
import { attempt } from '../../../system/files.ts';

export interface ModAndSum {
  readonly mod: string;
  readonly sum: string;
}

/** What a go.mod or go.work says. Folders are spelled as in the file. */
export interface ParsedGoMod {
  readonly name: string | undefined;
  readonly goVersion: string | undefined;
  readonly required: readonly Library[];
  /** The file's own module, and the modules that the file requires or replaces. */
  readonly modules: readonly string[];
  readonly replacedByFolder: readonly (readonly [module: string, folder: string])[];
  readonly usedFolders: readonly string[];
}

interface Module {
  readonly Path: string;
  readonly Version?: string;
}

/** The output of `go mod edit -json` and `go work edit -json`. */
interface EditJson {
  readonly Module?: Module;
  readonly Go?: string;
  readonly Require?: readonly Module[] | null;
  readonly Replace?: readonly { readonly Old: Module; readonly New: Module }[] | null;
  readonly Use?: readonly { readonly DiskPath: string }[] | null;
}

export type ModuleReader = (text: string, kind?: 'mod' | 'work') => Promise<ParsedGoMod>;

/**
 * Has Go parse a go.mod or go.work. Lines that Go rejects are left out, because `go mod tidy` accepts more, such as the
 * version `latest`. The build reports any real mistake.
 */
export function moduleReader(profile: Profile, job: Job): ModuleReader {
  const faultyLines = (stderr: string): number[] => stderr.match(/(?<=\bgo\.(?:mod|work):)\d+/g)?.map(Number) ?? [];
  const ask = async (text: string, kind: string): Promise<EditJson> => {
    if (!text.trim()) return {};
    const query = {
      words: [kind, 'edit', '-json'],
      file: { name: `go.${kind}`, text },
      variables: { GOTOOLCHAIN: 'local', GO111MODULE: 'on', GOWORK: 'off' },
      isAnswer: (stderr: string) => faultyLines(stderr).length > 0,
    };
    const { succeeded, stdout, stderr } = await askTool(findTool(profile, job.probe), query, job);
    if (succeeded) return JSON.parse(stdout);
    const rest = text.split('\n').filter((_, index) => !faultyLines(stderr).includes(index + 1));
    return rest.join('\n') === text ? {} : ask(rest.join('\n'), kind);
  };
  return async (text, kind = 'mod') => fromEditJson(await ask(text, kind));
}

export function fromEditJson({ Module, Go, Require, Replace, Use }: EditJson): ParsedGoMod {
  const modules = [Module ?? [], Require ?? [], Replace?.map(({ Old }) => Old) ?? []].flat();
  return {
    name: Module?.Path || undefined,
    goVersion: Go,
    required: Require?.map(({ Path, Version = '' }) => ({ name: Path, version: Version })) ?? [],
    modules: modules.map(({ Path }) => Path).filter(Boolean),
    replacedByFolder: Replace?.flatMap(({ Old, New }) => (New.Version ? [] : [[Old.Path, New.Path] as const])) ?? [],
    usedFolders: Use?.map(({ DiskPath }) => DiskPath) ?? [],
  };
}

/** Points `replace` lines at other folders. It edits the text, so that Go's messages keep their line numbers. */
export function withFoldersMoved(mod: string, moves: readonly (readonly [from: string, to: string])[]): string {
  return mod.replace(/(?<==>\s*)(?:"(?:\\.|[^"\\])*"|(?:(?!\/\/)\S)+)/g, (word) => {
    const folder: unknown = word.startsWith('"') ? attempt(() => JSON.parse(word)) : word;
    const [, to] = moves.find(([from]) => from === folder) ?? [];
    return to === undefined ? word : /^[\w./@+-]+$/.test(to) ? to : JSON.stringify(to);
  });
}

export function isBelow(name: string, module: string): boolean {
  return `${name}/`.startsWith(`${module}/`);
}

/** Replaces or removes the `go` line. Also removes a `toolchain` line, which would make Go download that toolchain. */
export function withGoVersion(mod: string, version: string | undefined): string {
  const rest = mod.replace(/^\s*?(go|toolchain) .*\n?/gm, '');
  return version === undefined ? rest : `${rest}\ngo ${version}\n`;
}

/** A release candidate such as 1.21rc1 counts as the language version 1.21, which is older than the release 1.21.0. */
export function isNewer(one: string, other: string): boolean {
  const padded = (version: string): string =>
    version.replace(/[a-z].*/, '').replace(/\d+/g, (number) => number.padStart(4, '0'));
  return padded(one) > padded(other);
}

export function toLockContent({ mod, sum }: ModAndSum): Pick<Lock, 'root' | 'libraries'> {
  const libraries = new Map<string, LockedLibrary>();
  for (const [, name = '', version = '', isOfMod, checksum] of sum.matchAll(/^(\S+) ([^\s/]+)(\/go\.mod)? (\S+)$/gm)) {
    const key = `${name} ${version}`;
    libraries.set(key, { name, version, ...libraries.get(key), [isOfMod ? 'go-mod-checksum' : 'checksum']: checksum });
  }
  return { root: mod.replaceAll('\t', '  '), libraries: [...libraries.values()] };
}

export function fromLock({ root = '', libraries }: Lock): ModAndSum {
  const lines = libraries.flatMap(({ name, version, checksum, 'go-mod-checksum': ofMod }) => [
    checksum ? `${name} ${version} ${checksum}\n` : '',
    ofMod ? `${name} ${version}/go.mod ${ofMod}\n` : '',
  ]);
  return { mod: root, sum: lines.join('') };
}
