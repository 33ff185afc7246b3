import { readFileSync } from 'node:fs';
import { join, relative, resolve } from 'node:path';
import type { Job } from '../../../prepare/job.ts';
import type { Overrides } from '../../../prepare/tool-variables.ts';
import type { Profile } from '../../../profile/profile.ts';
import { otherToolOfScript } from '../../../script/first-line.ts';
import type { Script } from '../../../script/read-script.ts';
import { wordFailure } from '../../../script/word.ts';
import { attempt } from '../../../system/files.ts';
import { Probe } from '../../../system/probe.ts';
import { isBelow, moduleReader, type ParsedGoMod } from '../libraries/module-files.ts';
import { findAbove, findWorkspace, providesAny } from '../libraries/workspace.ts';
import { type Block, type Import, isThirdParty, readBlock, readEnvBlock, readImports } from './source.ts';

/** What the module that we generate for a script must provide. */
export interface Requirements {
  readonly mod: Block | undefined;
  /** What the go.mod block says. */
  readonly module: ParsedGoMod;
  readonly sum: Block | undefined;
  /** The script's imports from other modules. Empty if the user's own module or workspace provides them. */
  readonly imports: readonly Import[];
  /** The script's imports from the modules that its go.mod block names, which may be local. */
  readonly local: readonly Import[];
  /**
   * What local packages import in turn. Go follows these imports itself, so they only tell us when to resolve again.
   */
  readonly indirect: readonly Import[];
  /** The packages beside the script, reduced to their constraints and imports, by path in the script's module. */
  readonly stubs: Readonly<Record<string, string>>;
  readonly variables: Overrides;
  /** The script imports nothing but standard packages, and no C. */
  readonly isStandardOnly: boolean;
  readonly callsC: boolean;
}

const GO_FILES = ['*.go', '!*_test.go', '!_*', '!.*'];
const PROCESSORS: Readonly<Record<string, string>> = { x64: 'amd64', arm64: 'arm64' };

/** Fails for a block that is malformed. */
export function readBlocks(script: Script): Pick<Requirements, 'mod' | 'sum'> & { env: Record<string, string> } {
  const env = { ...otherToolOfScript(script)?.variables, ...readEnvBlock(readBlock('go.env', script)) };
  return { mod: readBlock('go.mod', script), sum: readBlock('go.sum', script), env };
}

export async function readRequirements(profile: Profile, job: Job): Promise<Requirements> {
  const { script, probe } = job;
  const { mod: block, sum, env: own } = readBlocks(script);
  const read = moduleReader(profile, job);
  const all = readAllImports(job);
  const names = all.map(({ name }) => name);
  const chosen = own.GOWORK ?? probe.variable('GOWORK');
  const work = findWorkspace(script.directory, chosen, probe);
  // A workspace that GOWORK names need not contain the script, and is ignored if it provides none of the imports. A
  // workspace above the script is ignored if the script has a go.mod block.
  const isInWorkspace = work !== undefined && (work === chosen ? await providesAny(work, names, read, probe) : !block);
  const mod = isInWorkspace ? undefined : block;
  const hasUsersModule =
    isInWorkspace ||
    (!mod &&
      ((own.GO111MODULE ?? probe.variable('GO111MODULE')) === 'off' ||
        findAbove('go.mod', script.directory, probe) !== undefined));
  const imports = hasUsersModule ? [] : all.filter(({ name }) => isThirdParty(name));
  // The script runs on this machine, so the caller's GOOS and GOARCH are overridden.
  const machine = {
    GOOS: process.platform === 'sunos' ? null : process.platform,
    GOARCH: PROCESSORS[process.arch] ?? null,
  };
  const variables = { ...machine, ...own, ...((mod || imports.length > 0) && { GOWORK: 'off', GO111MODULE: 'on' }) };
  const callsC = names.includes('C');
  const isStandardOnly = !hasUsersModule && !mod && imports.length === 0 && !callsC;
  const module = await read(mod?.text ?? '');
  return { mod, module, sum, imports, ...followLocalImports(all, module, job), variables, isStandardOnly, callsC };
}

/** Separates extra `.go` files from the flags for Go. Fails for a missing file, whose imports would be unknown. */
export function splitOffSources({ script, options, probe }: Job): { flags: Job['options']; sources: string[] } {
  const sources = options.filter(({ text }) => /^[^-].*\.go$/.test(text));
  const missing = sources.find(({ text }) => !probe.watch(resolve(script.directory, text))?.isFile());
  if (missing)
    throw wordFailure(script, missing, `cannot find ${missing.text}`, `Give its path from ${script.directory}.`);
  return {
    flags: options.filter((word) => !sources.includes(word)),
    sources: [...new Set(sources.map(({ text }) => resolve(script.directory, text)))].filter(
      (file) => file !== script.path,
    ),
  };
}

function readAllImports(job: Job): Import[] {
  const { script } = job;
  return [
    ...readImports(script.path, script.bytes.toString()),
    ...splitOffSources(job).sources.flatMap((file) => readImports(file, readFileSync(file, 'utf8'))),
  ];
}

/** Follows imports through local packages. These reads need no guards, because the build guards the same files. */
export function followLocalImports(
  direct: readonly Import[],
  { name: ownName, replacedByFolder, modules }: ParsedGoMod,
  { script, probe }: Job,
): Pick<Requirements, 'local' | 'indirect' | 'stubs'> {
  const stubs: Record<string, string> = {};
  const unguarded = new Probe(probe.context);
  const folders = [
    ...replacedByFolder.map(([module, folder]) => [module, resolve(script.directory, folder)] as const),
    ...(ownName ? [[ownName, script.directory] as const] : []),
  ].sort(([one], [other]) => other.length - one.length);
  const found = new Map(direct.map((one) => [one.name, one]));
  for (const name of found.keys()) {
    // If two modules are nested, the package belongs to the inner module, which sorts first because its name is longer.
    const [module, folder] = folders.find(([known]) => isBelow(name, known)) ?? [];
    if (!module || !folder) continue;
    const imports = unguarded.listMatching(join(folder, name.slice(module.length)), GO_FILES).flatMap((file) => {
      const code = attempt(() => readFileSync(file, 'utf8')) ?? '';
      const ofFile = readImports(file, code);
      if (module === ownName) stubs[relative(folder, file)] = stubOf(code, ofFile);
      return ofFile;
    });
    for (const one of imports) if (!found.has(one.name)) found.set(one.name, one);
  }
  const isNamed = ({ name }: Import): boolean => modules.some((module) => isBelow(name, module));
  const indirect = [...found.values()].filter(
    (one) => !direct.includes(one) && (isThirdParty(one.name) || isNamed(one)),
  );
  return { local: direct.filter(isNamed), indirect, stubs };
}

function stubOf(code: string, imports: readonly Import[]): string {
  const head = code.slice(0, code.search(/^package /m));
  const constraints = head.match(/^\/\/(go:build| \+build) .*\n/gm) ?? [];
  return `${constraints.join('')}\npackage outline\n${imports.map(({ name }) => `import _ "${name}"\n`).join('')}`;
}

/** Whether the script is built within the user's own module or workspace. */
export function isInUsersModule(
  { mod, imports, isStandardOnly, callsC }: Requirements,
  { script, probe }: Job,
): boolean {
  if (mod || imports.length > 0 || isStandardOnly) return false;
  return !callsC || ['go.mod', 'go.work'].some((name) => findAbove(name, script.directory, probe));
}
