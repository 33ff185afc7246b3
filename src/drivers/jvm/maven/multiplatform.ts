import { existsSync, readFileSync } from 'node:fs';
import type { BuildContext } from '../../../cache/entries.ts';
import { formatWarnings } from '../../../script/warning.ts';
import { LocatedFailure } from '../../../script/word.ts';
import { attempt } from '../../../system/files.ts';
import { writeStderr } from '../../../system/report.ts';
import { type Artifact, artifactOf, libraryNameOf } from './coordinate.ts';
import { requireUndamaged } from './downloads.ts';
import { mayPass } from './failure.ts';
import { needsMetadata, readJvmVariant, siblingOf } from './gradle-metadata.ts';
import type { ResolvedJar } from './output.ts';
import type { Pom } from './pom.ts';
import { type ResolutionRequest, runMaven } from './run-maven.ts';
import { baseVersionOf } from './versions.ts';

/**
 * Maven's answer, with the JVM variant of each multiplatform library. The library itself stays in the answer, though it
 * has no classes, so that a lock has a version for the name that the script uses.
 */
export async function resolveWithVariants(
  request: ResolutionRequest,
  context: BuildContext,
): Promise<{ jars: ResolvedJar[]; lacksMetadata: boolean }> {
  let lacksMetadata = false;
  const seen = new Set<string>();
  let { pom } = request;
  let jars = await runMaven(request, context);
  while (!pom.isComplete) {
    const roots = await findRoots(pom, jars, seen);
    if (roots.length === 0) break;
    const before = pom;
    for (const [root, metadata] of await fetchMetadata(roots, request, context)) {
      seen.add(root.path);
      lacksMetadata ||= metadata === undefined;
      const variant = variantOrWarn(root, metadata, request);
      if (variant) pom = withVariant(pom, root, variant, jars);
    }
    if (pom !== before) jars = await runMaven({ ...request, pom }, context);
  }
  return { jars, lacksMetadata };
}

/**
 * The libraries whose Gradle metadata is to be read next. The script's own come first: once they have their variants,
 * most of the libraries that they bring are gone, or have their variants too.
 */
async function findRoots(pom: Pom, jars: readonly ResolvedJar[], seen: ReadonlySet<string>): Promise<ResolvedJar[]> {
  const roots: ResolvedJar[] = [];
  for (const jar of jars) if (!seen.has(jar.path) && (await needsMetadata(jar, jars))) roots.push(jar);
  const direct = roots.filter((root) => pom.dependencies.some((each) => isSameLibrary(each, root)));
  return direct.length > 0 ? direct : roots;
}

function variantOrWarn(
  root: ResolvedJar,
  metadata: string | undefined,
  request: ResolutionRequest,
): Artifact | undefined {
  const variant = metadata === undefined ? undefined : readJvmVariant(metadata);
  if (variant !== 'none') return variant;
  warn(root, 'has no variant for the JVM', request);
  return undefined;
}

/** The POM with the JVM variant of `root`. It is the same object if `jars`, Maven's last answer, needs no change. */
export function withVariant(pom: Pom, root: ResolvedJar, variant: Artifact, jars: readonly ResolvedJar[]): Pom {
  const { dependencies, pinned = [] } = pom;
  const name = libraryNameOf(variant);
  const isVariant = (each: Artifact): boolean => libraryNameOf(each) === name;
  if (dependencies.some(isVariant)) return pom;
  const at = dependencies.findIndex((each) => isSameLibrary(each, root));
  const held = pinned.find(isVariant);
  const present = jars.find((jar) => jar.name === name);
  // The variant is in the answer already. The version that the script names wins over a version that a library brings.
  if (present)
    return at < 0 || held || baseVersionOf(present.version) === variant.version
      ? pom
      : { ...pom, pinned: [...pinned, variant] };
  if (at < 0) return { ...pom, dependencies: [...dependencies, held ?? variant] };
  // The root's own dependencies are excluded, because its POM lists those of the code that all platforms share.
  const replace = (each: Artifact): Artifact[] => [{ ...each, excludesAll: true }, held ?? variant];
  return { ...pom, dependencies: dependencies.flatMap((each, index) => (index === at ? replace(each) : each)) };
}

/**
 * The text of each library's `.module` file. A script may well run without the metadata, so a missing file is only a
 * warning.
 */
async function fetchMetadata(
  roots: readonly ResolvedJar[],
  request: ResolutionRequest,
  context: BuildContext,
): Promise<[ResolvedJar, string | undefined][]> {
  const { inputs } = context;
  const moduleOf = (root: ResolvedJar): Artifact => ({ ...artifactOf(root), type: 'module' });
  const dependencies = roots.filter((root) => !existsSync(siblingOf(root, 'module'))).map(moduleOf);
  const pom = { dependencies, repositories: request.pom.repositories, isComplete: true };
  let fetched: readonly ResolvedJar[] = [];
  let reason = 'it cannot be read';
  try {
    if (dependencies.length > 0) fetched = await runMaven({ ...request, pom }, context);
  } catch (error) {
    if (!(error instanceof LocatedFailure)) throw error;
    reason = error.problem;
    if (mayPass(error)) inputs.markUncacheable("Maven could not download a library's Gradle metadata");
  }
  return roots.map((root) => {
    const file = fetched.find(({ name }) => name === libraryNameOf(moduleOf(root)))?.path ?? siblingOf(root, 'module');
    inputs.watch(file);
    requireUndamaged([file], request.asked);
    const text = attempt(() => readFileSync(file, 'utf8'));
    if (text === undefined) warn(root, `may lack its JVM variant, for want of its Gradle metadata: ${reason}`, request);
    return [root, text];
  });
}

function warn(root: ResolvedJar, problem: string, { asked }: ResolutionRequest): void {
  const place = asked.find((each) => isSameLibrary(each, root)) ?? asked[0];
  if (place) writeStderr(formatWarnings([{ ...place, problem: `${root.name} ${root.version} ${problem}` }]));
}

/** A library that has no jar is resolved as its POM, and then has `@pom` in its name. */
function isSameLibrary(artifact: Artifact, { name }: ResolvedJar): boolean {
  return libraryNameOf(artifact) === name.replace(/@pom$/, '');
}
