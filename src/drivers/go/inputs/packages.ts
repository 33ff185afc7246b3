import { dirname, join } from 'node:path';
import type { BuildContext } from '../../../cache/entries.ts';
import type { CompilerRun } from '../../../prepare/compiler-run.ts';
import { placesAbove } from '../../../prepare/inputs/declared.ts';
import { ancestorsOf } from '../../../system/files.ts';
import type { NamePatterns } from '../../../system/name-patterns.ts';
import type { Probe } from '../../../system/probe.ts';
import { watchGlob, watchPresence } from '../../../system/watch-many.ts';

/** What `go list -json` says of a package. */
export interface GoPackage extends Partial<Record<(typeof LISTS)[number], readonly string[]>> {
  readonly Dir: string;
  readonly ImportPath: string;
  readonly Name: string;
  readonly Root?: string;
  readonly Standard?: boolean;
  readonly DepOnly?: boolean;
  readonly Module?: Module;
  readonly EmbedFiles?: readonly string[];
}

interface Module {
  readonly Dir?: string;
  readonly Version?: string;
  readonly Replace?: Module;
}

const LISTS = [
  ...['GoFiles', 'CgoFiles', 'CFiles', 'CXXFiles', 'MFiles', 'SFiles', 'EmbedPatterns'],
  ...['CgoCPPFLAGS', 'CgoCFLAGS', 'CgoCXXFLAGS', 'CgoLDFLAGS', 'CgoPkgConfig'],
] as const;
export const LIST_OPTIONS: readonly string[] = [
  '-deps',
  `-json=Dir,ImportPath,Name,Root,Standard,DepOnly,Module,${LISTS.join()}`,
];

/**
 * All suffixes that `go help filetype` names. Files that a build constraint excludes count too, because an edit may
 * change the constraint.
 */
const SOURCES: NamePatterns = [
  ...'go c h cc cpp cxx hh hpp hxx m f F for f90 s S sx swig swigcxx syso'.split(' ').map((suffix) => `*.${suffix}`),
  ...['!*_test.go', '!_*.go', '!.*'],
];

/** `go list -json` prints one object after another, and only their outermost closing braces start a line. */
export function readPackages(json: string): GoPackage[] {
  return JSON.parse(`[${json.replace(/^\}\n(?=\{)/gm, '},')}]`);
}

/** False for a standard package and for a downloaded package, which never change. */
export function isLocal({ Standard, Module }: GoPackage): boolean {
  return !Standard && !(Module?.Dir && (Module.Replace ?? Module).Version);
}

/** Guards the toolchain, all of each local package, and the places where a new package could hide a local package. */
export function watchPackages(packages: readonly GoPackage[], { context }: Pick<CompilerRun, 'context'>): void {
  const root = packages.find(({ ImportPath }) => ImportPath === 'runtime')?.Root;
  if (root) for (const name of ['VERSION', 'go.env']) context.inputs.watch(join(root, name), context.startedAt);
  const local = packages.filter(isLocal);
  for (const pkg of local) {
    watchPackage(pkg, context);
    if (!pkg.Module && pkg.DepOnly) watchGopathShadows(pkg, local, context.inputs);
  }
}

function watchPackage(pkg: GoPackage, { inputs, startedAt }: BuildContext): void {
  const { Dir, DepOnly, Module, GoFiles = [], CgoFiles = [], EmbedPatterns = [] } = pkg;
  // The script's package consists only of the files named on the command line, and the optimiser's profile.
  const named = [...GoFiles, ...CgoFiles, 'default.pgo'].map((name) => join(Dir, name));
  for (const file of DepOnly ? inputs.listMatching(Dir, SOURCES) : named) inputs.watch(file, startedAt);
  const embedded = EmbedPatterns.flatMap((pattern) => {
    const names = ['*', '!.git', ...(pattern.startsWith('all:') ? [] : ['!.*', '!_*'])];
    const glob = pattern.replace(/^all:/, '').replace(/\*+/g, '*');
    return watchGlob(Dir, glob, { probe: inputs, readSince: startedAt, namesIn: () => names });
  });
  // A new go.mod in a folder along the path would move a package, or a file to embed, into another module.
  const top = DepOnly ? (Module?.Dir ?? Dir) : `${Dir}/`;
  const folders = new Set([join(Dir, 'go.mod'), ...embedded].flatMap(ancestorsOf));
  for (const folder of folders) if (folder.startsWith(top)) inputs.watch(join(folder, 'go.mod'), startedAt);
}

/** Without modules, Go looks for an import in the vendor folders above its importer, and in each folder of GOPATH. */
function watchGopathShadows({ ImportPath }: GoPackage, importers: readonly GoPackage[], probe: Probe): void {
  const roots = (probe.variable('GOPATH') ?? '').split(':').filter(Boolean);
  const vendors = importers.flatMap(({ Dir }) => placesAbove(Dir, ['vendor']));
  for (const base of new Set([...roots.map((path) => join(path, 'src')), ...vendors])) {
    const shadowing = join(base, ImportPath);
    if (dirname(watchPresence(join(shadowing, 'go.mod'), probe)) === shadowing) probe.listMatching(shadowing, SOURCES);
  }
}
