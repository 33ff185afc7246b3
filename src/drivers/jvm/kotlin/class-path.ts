import type { Program } from '../program.ts';
import { GROUP, type KotlinCompiler, RUNTIME } from './compiler.ts';
import type { KotlinConfig } from './config.ts';

const OF_RUNTIME = new RegExp(`/(${RUNTIME.join('|')})-\\d[^/]*\\.jar$`);

/** Joins the compiler's own runtime to a script's class path, in place of any other version that a library brought. */
export function arrangeClassPath(
  { sources, isMainKts }: Pick<KotlinConfig, 'sources' | 'isMainKts'>,
  compiler: KotlinCompiler,
  resolved: Pick<Program, 'classPath' | 'libraries'>,
): Pick<Program, 'classPath' | 'libraries' | 'seldomUsed'> {
  const needsMainKts = sources.some(({ copy }) => copy.endsWith('.main.kts'));
  const runtime = compiler.runtime.slice(0, needsMainKts ? undefined : -1);
  const artifacts = RUNTIME.slice(0, runtime.length);
  const isReplaced = (entry: string): boolean =>
    runtime.includes(entry) || artifacts.some((artifact) => artifact === OF_RUNTIME.exec(entry)?.[1]);
  // kotlin-main-kts has an old SLF4J, which hides the script's own. Kotlin puts that jar first for a .main.kts file,
  // and so do we. For any other script that needs the jar, such as one with @file:Import, the jar goes last.
  const behind = needsMainKts && !isMainKts ? runtime.slice(-1) : [];
  const classPath = [
    ...runtime.filter((jar) => !behind.includes(jar)),
    ...resolved.classPath.filter((entry) => !isReplaced(entry)),
    ...behind,
  ];
  const names = artifacts.map((artifact) => `${GROUP}:${artifact}`);
  const libraries = [
    ...names.map((name) => ({ name, version: compiler.version })),
    ...resolved.libraries.filter(({ name }) => !names.includes(name)),
  ];
  // It is mostly libraries that use kotlin-reflect, so a script without libraries seldom does.
  const firstSeldomUsed = classPath.length > runtime.length ? 'kotlin-main-kts' : 'kotlin-reflect';
  return { classPath, libraries, seldomUsed: runtime.slice(RUNTIME.indexOf(firstSeldomUsed)) };
}
