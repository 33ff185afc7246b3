import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { Site } from '../../../prepare/compiler-run.ts';
import type { Job } from '../../../prepare/job.ts';
import type { Changes } from '../../../prepare/tool-variables.ts';
import { createHash } from '../../../system/digest.ts';
import { CompileError } from '../../../system/failure.ts';
import { askCSettings, includesHeaders, watchAssembly, watchCgo } from '../inputs/cgo.ts';
import { isLocal, LIST_OPTIONS, type Package, readPackages, watchPackages } from '../inputs/packages.ts';
import { placesWithoutHome } from './fallback-caches.ts';

export interface GoBuild {
  readonly job: Job;
  /** The folder of the go.mod and go.sum that were made for the script, if any were. */
  readonly module: string | undefined;
  readonly variables: Changes;
  /** Only standard packages can take part, so Go's own cache knows all that it needs to. */
  readonly isPlain: boolean;
}

/** Go's `-overlay`: files that seem to stand at other paths. */
class Overlay {
  readonly file: string;
  readonly #replace: Record<string, string>;

  constructor(file: string) {
    this.file = file;
    this.#replace = JSON.parse(readFileSync(file, 'utf8')).Replace;
  }

  sourceOf(path: string): string {
    return this.#replace[path] ?? path;
  }

  add(path: string, source: string): void {
    this.#replace[path] = source;
    writeFileSync(this.file, JSON.stringify({ Replace: this.#replace }));
  }
}

/** Compiles the script, and guards what `go list` says that it is made of. */
export async function compileAndWatch(given: Site, build: GoBuild): Promise<void> {
  const places = await placesWithoutHome(given.workshop, given.ask);
  const site: Site = {
    ...given,
    ask: (words) => given.ask(words, places),
    compile: (changes) =>
      given
        .compile({ ...places, ...changes })
        .catch((error: unknown) => Promise.reject(withRealPlaces(error, given, build))),
  };
  const { job, module, isPlain } = build;
  const { directory } = job.script;
  const file = join(site.built.build, 'overlay.json');
  // A user's profile may have a build of its own, which names its own inputs.
  if (!existsSync(file)) return void (await site.compile());
  const overlay = new Overlay(file);
  if (module) for (const name of ['go.mod', 'go.sum']) overlay.add(join(directory, name), join(module, name));
  const main = join(directory, 'shebang-run-script.go');
  const words = ['list', ...moduleOptions(module), '-overlay', overlay.file, ...LIST_OPTIONS, ...site.options, main];
  const listing = site.ask(words);
  if (isPlain) await site.compile().finally(() => listing);
  const listed = await listing;
  const packages = listed.succeeded ? readPackages(listed.stdout) : [];
  if (!isPlain) await site.compile(await keyByHeaders(packages, overlay, main, site, build));
  requireMain(packages, job);
  if (!listed.succeeded) site.doubt('go list', listed);
  watchPackages(packages, site, module !== undefined);
}

/** Go names a file from where it ran, which is not where the person is, and has no name for the script's package. */
function withRealPlaces(error: unknown, { directory }: Site, { job: { script } }: GoBuild): unknown {
  if (!(error instanceof CompileError)) return error;
  const absolute = error.message.replace(/(?<=^\t*)[^\s/:][^:\n]*(?=:\d+:)/gm, (name) =>
    name !== script.path && existsSync(resolve(directory, name)) ? resolve(directory, name) : name,
  );
  return new CompileError(absolute.replace(/(?<=^(# |package ))command-line-arguments$/gm, () => script.path));
}

/** Of any other package, `go build` makes an archive without a word. */
function requireMain(packages: readonly Package[], { script }: Job): void {
  const name = packages.find(({ DepOnly }) => !DepOnly)?.Name ?? 'main';
  if (name === 'main') return;
  const lines = script.bytes.toString().split('\n');
  const line = Math.max(1, 1 + lines.findIndex((text) => /^\s*package\s/.test(text)));
  throw new CompileError(`${script.path}:${line}: a script must be package main, not ${name}\n`);
}

/** A vendor folder beside the script belongs to another module. */
export function moduleOptions(module: string | undefined): string[] {
  return module ? ['-mod=readonly'] : [];
}

/**
 * Makes the key of Go's own cache depend on what a package includes. A local package gets a comment with the digest.
 * Nothing may be laid over a downloaded one, so theirs goes into the flags, which this returns.
 */
async function keyByHeaders(
  packages: readonly Package[],
  overlay: Overlay,
  main: string,
  site: Site,
  { job, variables }: GoBuild,
): Promise<Changes> {
  const settings = packages.some(includesHeaders) ? await askCSettings(site) : undefined;
  const downloaded: string[] = [];
  for (const [index, pkg] of packages.entries()) {
    const digests = [
      ...(settings && includesHeaders(pkg)
        ? [await watchCgo(pkg, (file) => overlay.sourceOf(file), { settings, variables, site, job })]
        : []),
      ...(isLocal(pkg) ? watchAssembly(pkg, site) : []),
    ];
    if (digests.length === 0 || !isLocal(pkg)) {
      downloaded.push(...digests);
      continue;
    }
    const marked = pkg.DepOnly ? join(pkg.Dir, [...(pkg.GoFiles ?? []), ...(pkg.CgoFiles ?? [])][0] ?? '') : main;
    const copy = join(site.workshop.scratch, `marked-${index}.go`);
    writeFileSync(
      copy,
      Buffer.concat([readFileSync(overlay.sourceOf(marked)), Buffer.from(`\n\n// ${digests.join()}\n`)]),
    );
    overlay.add(marked, copy);
  }
  if (downloaded.length === 0) return {};
  const digest = createHash().update(downloaded.join()).digest('hex');
  return { CGO_CPPFLAGS: `${settings?.CGO_CPPFLAGS} -DSHEBANG_RUN_HEADERS=${digest}` };
}
