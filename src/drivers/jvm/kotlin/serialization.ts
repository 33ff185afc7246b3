import { dirname, join } from 'node:path';
import type { Job } from '../../../prepare/job.ts';
import { LocatedFailure } from '../../../script/word.ts';
import { Declarations } from '../jbang/declarations.ts';
import { parseCoordinate } from '../maven/coordinate.ts';
import { mayPass } from '../maven/failure.ts';
import { Resolver } from '../maven/resolver.ts';
import { GROUP, type KotlinCompiler } from './compiler.ts';
import type { KotlinConfig } from './config.ts';
import type { KotlinCompilation } from './run-compiler.ts';

const LIBRARY = /\/kotlinx-serialization-(core|runtime)-[^/]*\.jar$/;
/** `-Xplugin=` or `-Xcompiler-plugin=` with a jar that has `serialization` in its file name. */
const NAMES_PLUGIN = /^-X(compiler-)?plugin=(.*[/,=])?[^/,]*serialization[^/,]*(,|=|$)/;

/** The jar of the compiler's plugin, if the script needs it and it can be had. */
export async function findSerializationPlugin(
  work: KotlinCompilation,
  compiler: KotlinCompiler,
  config: KotlinConfig,
  { script, probe }: Job,
): Promise<string | undefined> {
  if (!needsPlugin(work)) return undefined;
  const own = join(dirname(compiler.classPath[0] ?? ''), 'kotlinx-serialization-compiler-plugin.jar');
  if (!compiler.isEmbeddable && probe.isFile(own)) return own;

  const place = { path: script.path, line: 1 };
  const name = `kotlin-serialization-compiler-plugin${compiler.isEmbeddable ? '-embeddable' : ''}`;
  const wanted = new Declarations();
  wanted.dependencies.push(parseCoordinate(`${GROUP}:${name}:${compiler.version}@fatjar`, place));
  if (config.version) wanted.repositories.push(...config.declared.repositories);
  const resolver = new Resolver(wanted, config.jdk, probe);
  try {
    return (await resolver.ask(resolver.pomFor(resolver.here.platform), resolver.here)).jars[0]?.path;
  } catch (error) {
    if (!(error instanceof LocatedFailure)) throw error;
    config.declared.warn(place, withoutPlugin(error.problem));
    if (mayPass(error) && config.sources.some(({ text }) => text.includes('Serializable')))
      probe.markUncacheable('Maven could not download the serialization plugin');
    return undefined;
  }
}

/** Whether a script has kotlinx.serialization, and does not name the plugin itself. */
export function needsPlugin({ classPath, options }: KotlinCompilation): boolean {
  return classPath.some((entry) => LIBRARY.test(entry)) && !options.some((word) => NAMES_PLUGIN.test(word));
}

export function withoutPlugin(reason: string): string {
  return `compiled without the serialization plugin, so @Serializable has no effect: ${reason}`;
}
