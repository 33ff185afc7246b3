import { basename, dirname, join } from 'node:path';
import type { BuildContext } from '../../../cache/entries.ts';
import { ancestorsOf, statIfPresent } from '../../../system/files.ts';
import { type Watch, watchGlob, watchTree } from '../../../system/watch-many.ts';
import { groupJvmOptions } from '../jbang/rejected-options.ts';
import type { JvmOptions } from '../options.ts';
import { type Pair, valuesOf } from './exchange.ts';

export interface JavacInputs {
  readonly options: JvmOptions;
  readonly classPath: readonly string[];
  readonly source: { readonly path: string; readonly bytes: Buffer };
}

const NAMES_OUTPUT = /^-([dsh]$|Xlog)/;
const NAMES_PROCESSORS = /^--?processor/;
/** The files that javac itself may read in a folder. */
const CODE = ['**/*.class', '**/*.jar', '**/*.jmod', '**/*.java'];
/** A folder on the class path that declares one of these services adds its own code to the compiler. */
const SERVICES = ['javax.annotation.processing.Processor', 'com.sun.source.util.Plugin'];

/** Guards the inputs of a compilation, and returns the report without the pairs that name those inputs. */
export function watchInputs(
  request: JavacInputs,
  report: readonly Pair[],
  { inputs, startedAt }: BuildContext,
): Pair[] {
  const watch = { probe: inputs, readSince: startedAt };
  const folders = request.classPath.filter(isFolder);
  const { forCompiler, forCompilerJvm } = request.options;
  watchOptions([...forCompiler, ...forCompilerJvm, ...valuesOf(report, 'path-option')], watch);
  for (const folder of folders) {
    const services = SERVICES.filter((name) => inputs.watch(join(folder, 'META-INF/services', name), startedAt));
    if (services.length > 0) watchTree(folder, watch);
  }
  if (valuesOf(report, 'ran-processors').length > 0) watchForProcessors(request, valuesOf(report, 'file'), watch);

  const rest: Pair[] = [];
  for (const [key, value] of report) {
    if (key === 'file') inputs.watch(value, startedAt);
    else if (key === 'place') inputs.observe('realPath', value);
    else if (key === 'listing') inputs.list(dirname(value), basename(value));
    else rest.push([key, value]);
  }
  return rest;
}

/** Each piece of an option's value that could be a path. */
export function pathsIn(option: readonly string[]): string[] {
  const value = option.join('=').replace(/^-[^=:]*|^@/, '');
  return [...new Set([...value.split(/[=:,]/), ...value.split(/[=:, ]/)])].filter(Boolean);
}

function watchOptions(words: string[], watch: Watch): void {
  for (const option of groupJvmOptions(words)) {
    const [name = ''] = option;
    if (NAMES_OUTPUT.test(name)) continue;
    for (const path of pathsIn(option)) watchPathOfOption(path, name, watch);
  }
}

function watchPathOfOption(path: string, name: string, watch: Watch): void {
  if (!isFolder(path) || NAMES_PROCESSORS.test(name)) watchTree(path, watch);
  // A folder in a processor's option (-A) or in a property (-D) may be for output, so its content is not guarded.
  else if (/^-[AD]/.test(name)) watch.probe.realPath(path);
  else for (const glob of CODE) watchGlob(path, glob, watch);
}

/**
 * An annotation processor may read files without telling javac: a file that an annotation names, or Lombok's settings.
 */
function watchForProcessors({ source, classPath }: JavacInputs, read: readonly string[], watch: Watch): void {
  const { probe, readSince } = watch;
  const sources = [source.path, ...read.filter((path) => path.endsWith('.java'))];
  for (const folder of new Set(sources.flatMap(ancestorsOf))) probe.watch(join(folder, 'lombok.config'), readSince);
  for (const folder of classPath.filter(isFolder)) watchGlob(folder, '**/*.class', watch);
  for (const name of filesInAnnotations(source.bytes.toString()))
    for (const path of [name, join(dirname(source.path), name)]) probe.watch(path, readSince);
}

/** The strings that look like file names in the arguments of annotations, as in `@Template("mail/body.html")`. */
export function filesInAnnotations(code: string): string[] {
  const annotations = code.match(/@[\w.]+\s*\((?:"(?:\\.|[^"\\])*"|[^")])*\)/g) ?? [];
  return [...annotations.join().matchAll(/"([\w./-]*\w\.\w+)"/g)].map(([, name = '']) => name);
}

function isFolder(path: string): boolean {
  return statIfPresent(path)?.isDirectory() === true;
}
