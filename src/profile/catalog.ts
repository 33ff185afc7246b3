import { readFileSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, resolve } from 'node:path';
import { parse, TomlError } from 'smol-toml';
import type { KnownLanguages } from '../invocation/by-hand.ts';
import { decode } from '../invocation/decode.ts';
import { caught, errorReason, Failure } from '../system/failure.ts';
import { hasAsset, listAssets, readAsset } from '../system/installation.ts';
import type { Probe } from '../system/probe.ts';
import type { Profile, Resource } from './profile.ts';
import { readProfile } from './read-profile.ts';
import { Table, type TomlData } from './table.ts';

const HOW_TO_START = ['command', 'prelude', 'compile-prelude', 'arguments', 'build'];

let builtIns: string[] | undefined;

export function builtInNames(): string[] {
  builtIns ??= listAssets('languages').flatMap((asset) => /^languages\/([^/]+)\/profile\.toml$/.exec(asset)?.[1] ?? []);
  return builtIns;
}

/**
 * The available languages: the user's profiles, then the built-in ones. Each profile is read when it is first needed.
 */
export class Catalog implements KnownLanguages {
  readonly #probe: Probe;
  readonly #profiles = new Map<string, Profile | undefined>();

  constructor(probe: Probe) {
    this.#probe = probe;
  }

  get userDirectory(): string | undefined {
    const config = this.#probe.variable('XDG_CONFIG_HOME');
    if (config && isAbsolute(config)) return join(config, 'shebang-run/languages');
    const home = this.#probe.variable('HOME');
    return home && isAbsolute(home) ? join(home, '.config/shebang-run/languages') : undefined;
  }

  names(): string[] {
    const directory = this.userDirectory;
    const files = directory === undefined ? [] : this.#probe.list(directory, '.toml');
    const own = files.map((file) => basename(file, '.toml')).filter((name) => !name.startsWith('.'));
    return [...new Set([...own, ...builtInNames()])];
  }

  find(name: string): Profile | undefined {
    if (!this.#profiles.has(name)) this.#profiles.set(name, name.includes('/') ? undefined : this.#load(name));
    return this.#profiles.get(name);
  }

  /** A broken profile is skipped, unless it replaces a built-in language that has this extension. */
  findByExtension(extension: string): Profile | undefined {
    for (const name of extension ? this.names() : []) {
      const found = caught(() => this.find(name));
      const profile = found instanceof Failure ? loadBuiltIn(name) : found;
      if (profile?.extensions.includes(extension)) return this.find(name);
    }
    return undefined;
  }

  syntaxOf(language: string): Profile | undefined {
    return this.find(language);
  }

  isKnownExtension(extension: string): boolean {
    return this.findByExtension(extension) !== undefined;
  }

  #load(name: string): Profile | undefined {
    const directory = this.userDirectory;
    const file = directory === undefined ? undefined : join(directory, `${name}.toml`);
    return file !== undefined && this.#probe.watch(file) ? loadUsers(name, file) : loadBuiltIn(name);
  }
}

export function loadBuiltIn(name: string): Profile | undefined {
  const data = builtInData(name);
  return (
    data && readProfile(name, undefined, new Table(data, `${name}/profile.toml`), (_, file) => assetOf(name, file))
  );
}

function builtInData(folder: string): TomlData | undefined {
  const asset = `languages/${folder}/profile.toml`;
  return hasAsset(asset) ? parse(readAsset(asset)) : undefined;
}

function assetOf(folder: string, file: string): Resource {
  return { asset: join('languages', folder, file) };
}

/**
 * A built-in's command and prelude only work together. A user's profile that replaces one of them expects the format 1
 * version of the other. So such a profile inherits from the folder `format-1`, which exists if the built-in has changed
 * since format 1.
 */
function inheritedFolder(parent: string, own: TomlData): string {
  const kept = `${parent}/format-1`;
  return HOW_TO_START.some((key) => key in own) && hasAsset(`languages/${kept}/profile.toml`) ? kept : parent;
}

function loadUsers(name: string, file: string): Profile {
  const { extends: parentName, ...own } = parseFile(file);
  const parent = new Table({ extends: parentName }, file).choice('extends', builtInNames());
  const ownFile = (resource: string): Resource => ({ file: resolve(dirname(file), resource) });
  if (parent === undefined) return readProfile(name, file, new Table(own, file), (_, resource) => ownFile(resource));
  const folder = inheritedFolder(parent, own);
  // A profile that extends a built-in under a new name does not take over the built-in's extensions.
  const inherited: Record<string, unknown> = { ...builtInData(folder), ...(parent !== name && { extensions: [] }) };
  // A driver is written for its built-in's build or prelude, so it is dropped if the profile replaces them.
  if (['build', 'prelude'].some((key) => key in own && key in inherited)) inherited.driver = undefined;
  // A new command may start another program, which the inherited `[repl]` table would not fit.
  if ('command' in own) inherited.repl = undefined;
  const locate = (key: string, resource: string): Resource =>
    key in own ? ownFile(resource) : assetOf(key === 'template' ? parent : folder, resource);
  return readProfile(name, file, new Table({ ...inherited, ...own }, file), locate);
}

function parseFile(file: string): TomlData {
  try {
    return parse(new TextDecoder('utf-8', { fatal: true }).decode(decode(readFileSync(file)).bytes));
  } catch (error) {
    if (!(error instanceof TomlError)) {
      throw new Failure(`cannot read ${file}: ${errorReason(error)}`, 'Make it a readable UTF-8 file, or remove it.');
    }
    const [problem] = error.message.replace('Invalid TOML document: ', '').split('\n');
    throw new Failure(`${file}:${error.line}:${error.column}: ${problem}`, 'Correct it; a profile is a TOML file.');
  }
}
