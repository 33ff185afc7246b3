import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Job } from '../../../prepare/job.ts';
import { attempt, listFilesBelow } from '../../../system/files.ts';
import { Probe } from '../../../system/probe.ts';
import { optionsInVariables } from '../jdk/variables.ts';
import type { Program } from '../program.ts';
import { compilerClassPath } from '../toolkit/exchange.ts';
import { MAIN_CLASSES } from '../toolkit/protocol.ts';
import type { ToolContext } from '../toolkit/toolkit.ts';
import {
  ARCHIVE_FILE,
  type Archive,
  countMiss,
  dumpClasses,
  findArchive,
  keyOf,
  listLoadedClasses,
  makeArchive,
  requestArchive,
  watchArchive,
} from './archive.ts';

/** Options under which the JVM would reject our archive, or could reveal in its output that it uses one. */
export const RULES_OUT =
  /Xshare|Shared|Archive|AOT|CDS|ZGC|Compress|Compact|Xlog|verbose|Xboot|-module|Flags|OptionsFile|(^| )@|-Xmx(3[2-9]|[4-9]\d|\d{3,})[gG]/;
/**
 * With more classes than this, an archive takes too long to make. The largest jars are then left out, because a run
 * loads few of their classes.
 */
const MOST_CLASSES = 10_000;
const NAMES_FILE = 'names';

export type LibraryRecipe = Pick<Program, 'jdk' | 'toolkit' | 'classPath' | 'seldomUsed'>;

/**
 * An archive of a program's jars, which every script with the same jars shares. The jars must then come first on the
 * class path, so the archive is not used if the script has a file of the same name as a file in a jar.
 */
export async function findLibraryArchive(program: Program, job: Job): Promise<string | undefined> {
  const { own, classPath } = program;
  const { probe } = job;
  if (classPath.length === 0 || !classPath.every((entry) => probe.isFile(entry))) return undefined;
  if (RULES_OUT.test(`${program.jvmOptions.join(' ')} ${optionsInVariables(probe)}`)) return undefined;
  const folder = await findOrRequest(libraryArchive(program, probe), program, job);
  if (!folder || !existsSync(join(folder, ARCHIVE_FILE))) return undefined;
  const names = new Set(readFileSync(join(folder, NAMES_FILE), 'utf8').split('\n'));
  const isShadowing = own.some((root) => listFilesBelow(root).some((file) => names.has(relative(root, file))));
  return isShadowing ? undefined : join(folder, ARCHIVE_FILE);
}

async function findOrRequest(archive: Archive, program: Program, job: Job): Promise<string | undefined> {
  const { probe } = job;
  const absence = new Probe(probe.context);
  watchArchive(archive, absence);
  let folder = findArchive(archive, probe);
  if (!folder && job.isWarming) folder = await makeArchive(archive, probe);
  // Jars that are named by path may be rebuilt often, so they get an archive only on the second run that lacks one.
  else if (!folder && program.isFresh && (program.libraries.length > 0 || countMiss(archive, probe) > 1))
    folder = await requestArchive(archive, probe);
  if (!folder) probe.merge(absence);
  return folder;
}

export function libraryArchive(recipe: LibraryRecipe, probe: Probe): Archive {
  const { jdk, toolkit, classPath, seldomUsed } = recipe;
  return {
    activity: 'speeding up the libraries, once',
    // The key has each jar's digest too, because a JVM would accept the old archive for a jar that was rebuilt with the
    // same size and mtime.
    key: [
      keyOf('library archive', jdk, [toolkit.runtimeJar, ...classPath]),
      ...classPath.map((jar) => probe.identity(jar)),
    ].join('\n'),
    recipe: { kind: 'libraries', jdk, toolkit, classPath, seldomUsed },
    make: (context) => make(recipe, context),
  };
}

async function make({ jdk, toolkit, classPath, seldomUsed }: LibraryRecipe, context: ToolContext): Promise<void> {
  const { namesInJar, readManifest } = await import('../export/jars.ts');
  // No archive is made if a manifest adds jars, because those jars are in neither the key nor the list of names.
  const addsJars = (jar: string): boolean =>
    (/^Class-Path: (.*)/im.exec(readManifest(readFileSync(jar)))?.[1]?.match(/\S+/g) ?? []).some((reference) =>
      attempt(() => existsSync(new URL(reference, pathToFileURL(jar)))),
    );
  if (classPath.some(addsJars)) return;
  const jars = [toolkit.runtimeJar, ...classPath];
  const contents = jars.map(namesInJar);
  writeFileSync(
    join(context.directory, NAMES_FILE),
    contents
      .flat()
      .map((name) => name.replace(/^META-INF\/versions\/\d+\//, ''))
      .join('\n'),
  );
  const classes = (
    await listLoadedClasses(jdk, [...compilerClassPath(toolkit), MAIN_CLASSES.commonClasses], context)
  ).filter((line) => !line.includes('shebangrun/'));
  const most = classes.length + MOST_CLASSES;
  const used = contents.filter((_, index) => !seldomUsed?.includes(jars[index] ?? ''));
  for (const names of used.sort((one, other) => one.length - other.length)) {
    const own = names.flatMap((name) => /^(?!META-INF|module-info)(\S+)\.class$/.exec(name)?.[1] ?? []);
    if (classes.length + own.length <= most) classes.push(...own);
  }
  await dumpClasses(jdk, classes, ['-cp', jars.join(':')], context);
}
