import { readFileSync } from 'node:fs';
import { attempt } from '../../../system/files.ts';
import { readXml, select, textsAt } from '../xml.ts';
import { type Artifact, artifactOf } from './coordinate.ts';
import type { ResolvedJar } from './output.ts';

/** The part of a `.module` file that we read. */
interface Module {
  readonly variants: readonly {
    readonly attributes?: Readonly<Record<string, unknown>>;
    readonly 'available-at'?: Readonly<Record<string, unknown>>;
  }[];
}

const MARKER = 'do_not_remove: published-with-gradle-metadata';
const COMMON_CODE = /kotlin-project-structure-metadata\.json$|\.(kotlin_metadata|kotlin_module|knm)$/;
const PLATFORM = 'org.jetbrains.kotlin.platform.type';

/** The file beside a library's jar that has the same name and another extension. */
export function siblingOf({ path }: ResolvedJar, extension: string): string {
  return path.replace(/\w+$/, extension);
}

/**
 * Whether only a library's Gradle metadata can tell where its classes are. Getting the metadata costs a run of Maven,
 * and most libraries that publish it are not multiplatform.
 */
export async function needsMetadata(jar: ResolvedJar, all: readonly ResolvedJar[]): Promise<boolean> {
  const { groupId, classifier, type = 'jar' } = artifactOf(jar);
  if (classifier || jar.isOutOfScope || !/^(jar|pom)$/.test(type)) return false;
  const pom = attempt(() => readFileSync(siblingOf(jar, 'pom'), 'utf8'));
  if (!pom?.includes(MARKER)) return false;
  const { namesInJar } = await import('../export/jars.ts');
  const namesIn = ({ path }: ResolvedJar): string[] => attempt(() => namesInJar(path)) ?? [];
  const hasClasses = (each: ResolvedJar): boolean => namesIn(each).some((name) => name.endsWith('.class'));
  if (hasClasses(jar)) return false;

  const brought = select(readXml(pom), 'dependencies/dependency')
    .filter((element) => /^(compile)?$/.test(textsAt([element], 'scope').join()))
    .map((element) => [...textsAt([element], 'groupId'), ...textsAt([element], 'artifactId')].join(':'));
  // A jar with neither classes nor Kotlin's common code, whose POM brings other libraries, is a starter or an
  // aggregator. It has no variants.
  if (!namesIn(jar).some((name) => COMMON_CODE.test(name))) return brought.length === 0;
  // Some libraries, such as kotlinx's, list their JVM variant as a dependency in their POM.
  const isOwn = ({ name, version }: ResolvedJar): boolean => name.startsWith(`${groupId}:`) && version === jar.version;
  return !all.some((each) => brought.includes(each.name) && isOwn(each) && hasClasses(each));
}

/**
 * The JVM variant that a `.module` file points to. The result is `none` for a library that is only for other platforms.
 */
export function readJvmVariant(text: string): Artifact | 'none' | undefined {
  return attempt(() => {
    const { variants } = JSON.parse(text) as Module;
    const forJvm = variants.filter(({ attributes }) => attributes?.[PLATFORM] === 'jvm');
    if (forJvm.length === 0) return variants.some(({ attributes }) => attributes?.[PLATFORM]) ? 'none' : undefined;
    const [plainest] = forJvm
      .filter(({ attributes = {} }) => !Object.values(attributes).includes('android'))
      .toSorted((one, other) => countOwnAttributes(one) - countOwnAttributes(other));
    const { group, module, version } = plainest?.['available-at'] ?? {};
    if (typeof group !== 'string' || typeof module !== 'string' || typeof version !== 'string') return undefined;
    return artifactOf({ name: `${group}:${module}`, version });
  });
}

/** A publisher distinguishes its JVM variants by custom attributes. Gradle prefers the variant without them. */
function countOwnAttributes({ attributes = {} }: Module['variants'][number]): number {
  return Object.keys(attributes).filter((name) => !/^org\.(gradle|jetbrains\.kotlin)\./.test(name)).length;
}
