import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { askOnce } from '../../../prepare/ask-tool.ts';
import type { CompilerRun } from '../../../prepare/compiler-run.ts';
import type { Job } from '../../../prepare/job.ts';
import type { Overrides } from '../../../prepare/tool-variables.ts';
import { createHash } from '../../../system/digest.ts';
import { CompileError } from '../../../system/failure.ts';
import type { ToolResult } from '../../../system/run-tool.ts';
import { askCSettings, includesHeaders, watchAssembly, watchCgo } from '../inputs/cgo.ts';
import { type GoPackage, isLocal, LIST_OPTIONS, readPackages, watchPackages } from '../inputs/packages.ts';
import type { ModuleReader } from '../libraries/module-files.ts';
import { watchModules } from '../libraries/workspace.ts';
import { readPackageClause } from '../script/source.ts';
import { fallbackCaches } from './fallback-caches.ts';

export interface GoBuild {
  readonly job: Job;
  /** The folder of the go.mod and go.sum that were made for the script, if any were. */
  readonly module: string | undefined;
  readonly variables: Overrides;
  readonly readModule: ModuleReader;
  /** The script can use only standard packages, so Go's own cache tracks every input. */
  readonly isStandardOnly: boolean;
}

/** Go's `-overlay`: maps the path at which Go sees a file to the real file. */
type Overlay = Record<string, string>;

/** Compiles the script, and guards the inputs that `go list` reports. */
export async function compileAndWatch(given: CompilerRun, build: GoBuild): Promise<void> {
  const caches = await fallbackCaches(given.context, given.ask);
  const compilerRun: CompilerRun = {
    ...given,
    ask: (words) => given.ask(words, caches),
    compile: (changes) =>
      given
        .compile({ ...caches, ...changes })
        .catch((error: unknown) => Promise.reject(withRealPaths(error, given, build))),
  };
  const { job, module, isStandardOnly } = build;
  const { directory } = job.script;
  const file = join(compilerRun.built.build, 'overlay.json');
  // A user's profile may have a build of its own, which names its own inputs.
  if (!existsSync(file)) return void (await compilerRun.compile());
  const overlay: Overlay = JSON.parse(readFileSync(file, 'utf8')).Replace;
  const saveOverlay = (): void => writeFileSync(file, JSON.stringify({ Replace: overlay }));
  if (module) for (const name of ['go.mod', 'go.sum']) overlay[join(directory, name)] = join(module, name);
  saveOverlay();
  const main = join(directory, 'shebang-run-script.go');
  const words = ['list', ...moduleOptions(module), '-overlay', file, ...LIST_OPTIONS, ...compilerRun.options, main];
  const listing = isStandardOnly ? listStandard(words, compilerRun, job) : compilerRun.ask(words);
  if (isStandardOnly) await compilerRun.compile().finally(() => listing);
  const listed = await listing;
  const packages = listed.succeeded ? readPackages(listed.stdout) : [];
  if (!isStandardOnly) {
    const flags = await keyByHeaders(packages, overlay, main, compilerRun, build);
    saveOverlay();
    await compilerRun.compile(flags);
  }
  requireMain(packages, job);
  if (!listed.succeeded) compilerRun.warnOfUnknownInputs('go list', listed);
  watchPackages(packages, compilerRun);
  if (!module) await watchModules(compilerRun.directory, build.readModule, compilerRun.context);
}

/**
 * Runs `go list`. For a single file that embeds nothing, the answer is cached by the package's name, because no other
 * edit changes the parts of the answer that we use.
 */
function listStandard(words: readonly string[], compilerRun: CompilerRun, { script }: Job): Promise<ToolResult> {
  const { ask, context, identity, options } = compilerRun;
  const text = script.bytes.toString();
  const name = readPackageClause(text)?.name;
  if (!name || text.includes('go:embed') || options.some((word) => word.endsWith('.go'))) return ask(words);
  const key = JSON.stringify(['go list', identity, script.directory, options, name]);
  return askOnce([key], context, async (own) => {
    const listed = await ask(words);
    if (listed.succeeded) watchPackages(readPackages(listed.stdout), { context: own });
    else own.inputs.markUncacheable('go list fails');
    return listed;
  });
}

/**
 * Go's messages have paths relative to the build's working directory, which is not the user's. They also call the
 * script's package `command-line-arguments`.
 */
export function withRealPaths(error: unknown, { directory }: CompilerRun, { job: { script } }: GoBuild): unknown {
  if (!(error instanceof CompileError)) return error;
  const absolute = error.message.replace(/(?<=^\t*)[^\s/:][^:\n]*(?=:\d+:)/gm, (name) =>
    name !== script.path && existsSync(resolve(directory, name)) ? resolve(directory, name) : name,
  );
  return new CompileError(absolute.replace(/(?<=^(# |package ))command-line-arguments$/gm, () => script.path));
}

/** For any package but main, `go build` silently writes an archive in place of a program. */
export function requireMain(packages: readonly GoPackage[], { script }: Job): void {
  const name = packages.find(({ DepOnly }) => !DepOnly)?.Name ?? 'main';
  if (name === 'main') return;
  const line = readPackageClause(script.bytes.toString())?.line ?? 1;
  throw new CompileError(`${script.path}:${line}: a script must be package main, not ${name}\n`);
}

/** `-mod=readonly` makes Go ignore a vendor folder beside the script, which belongs to another module. */
export function moduleOptions(module: string | undefined): string[] {
  return module ? ['-mod=readonly'] : [];
}

/**
 * Makes the key of Go's own cache depend on the headers that a package includes. A local package gets a comment with
 * their digest. Go forbids an overlay on a downloaded package, so those digests go into CGO_CPPFLAGS, which is
 * returned.
 */
async function keyByHeaders(
  packages: readonly GoPackage[],
  overlay: Overlay,
  main: string,
  compilerRun: CompilerRun,
  { job, variables }: GoBuild,
): Promise<Overrides> {
  const settings = packages.some(includesHeaders) ? await askCSettings(compilerRun) : undefined;
  const downloaded: string[] = [];
  for (const [index, pkg] of packages.entries()) {
    const digests = [
      ...(settings && includesHeaders(pkg)
        ? [await watchCgo(pkg, (file) => overlay[file] ?? file, { settings, variables, compilerRun, job })]
        : []),
      ...(isLocal(pkg) ? watchAssembly(pkg, compilerRun) : []),
    ];
    const copy = join(compilerRun.context.scratch, `marked-${index}.go`);
    if (!isLocal(pkg)) downloaded.push(...digests);
    else if (digests.length > 0)
      overlayWithComment(pkg.DepOnly ? firstSourceOf(pkg) : main, digests.join(), copy, overlay);
  }
  if (downloaded.length === 0) return {};
  const digest = createHash().update(downloaded.join()).digest('hex');
  return { CGO_CPPFLAGS: `${settings?.CGO_CPPFLAGS} -DSHEBANG_RUN_HEADERS=${digest}` };
}

function firstSourceOf({ Dir, GoFiles = [], CgoFiles = [] }: GoPackage): string {
  return join(Dir, [...GoFiles, ...CgoFiles][0] ?? '');
}

/** Has Go read `copy` in place of `file`. The copy has the same code, and a comment at its end. */
function overlayWithComment(file: string, comment: string, copy: string, overlay: Overlay): void {
  writeFileSync(copy, Buffer.concat([readFileSync(overlay[file] ?? file), Buffer.from(`\n\n// ${comment}\n`)]));
  overlay[file] = copy;
}
