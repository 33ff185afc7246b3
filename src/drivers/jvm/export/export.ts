import { readFileSync, realpathSync } from 'node:fs';
import { relative } from 'node:path';
import type { Script } from '../../../script/read-script.ts';
import { Failure } from '../../../system/failure.ts';
import type { Exported } from '../../driver.ts';
import { javaFxOptions } from '../command.ts';
import type { Program } from '../program.ts';
import { RUN_NAMES } from '../toolkit/protocol.ts';
import { type ClassPathEntry, readClassPath, readFolder } from './class-path-entries.ts';
import { flatten } from './flatten.ts';
import { type Files, MANIFEST, MOST_ENTRIES, withFolders, writeJar } from './jars.ts';
import { nest } from './nest.ts';
import { planStart } from './start.ts';

export { resourcesBeside } from './resources.ts';

/** The folder in the jar for the files that our own classes read. */
const OURS = 'META-INF/shebang-run/';
const NAMES_LOCAL_FILE =
  /^(--(module-path|patch-module|upgrade-module-path)|-p$|-javaagent|-agentpath|-Xbootclasspath)/;

/**
 * One jar that holds the program's whole class path. `more` maps further names in the jar to files, which are either
 * ours or from beside the script.
 */
export function exportJar(program: Program, more: ReadonlyMap<string, string>, script: Script): Exported {
  const { jdk, toolkit, jvmOptions } = program;
  refuseLocalFiles(program, script);
  const read = (isOurs: boolean): Files =>
    new Map(
      [...more].filter(([name]) => name.startsWith(OURS) === isOurs).map(([name, file]) => [name, readFileSync(file)]),
    );
  const ours = new Map([...readFolder(toolkit.runtime).files, ...read(true)]);
  const seen = new Set<string>();
  const own = readClassPath(program.own, seen);
  const libraries = readClassPath(program.classPath, seen);
  // If the script's folder is on the class path anyway, the files beside the script are not added a second time.
  const beside = program.sourceRoot && seen.has(realpathSync(program.sourceRoot)) ? new Map() : read(false);
  const parts = [...own, ...libraries, { path: '', files: beside }].filter(
    (part) => 'content' in part || part.files.size > 0,
  );

  const flat = flatten(ours, parts, (part) => !libraries.includes(part));
  const nested = nest(flat ? [] : parts);
  const start = planStart(program, { isNested: !flat, hasFolders: nested.hasFolders });
  const jar: Files = new Map([[MANIFEST, Buffer.concat(start.manifest.map(foldLine))], ...(flat ?? ours)]);
  for (const [name, content] of start.ours) jar.set(name, content);
  if (!flat) jar.set(RUN_NAMES.JAR_CLASS_PATH, Buffer.from(nested.classPath.join('\0')));
  for (const [name, content] of nested.files) jar.set(RUN_NAMES.JAR_PARTS + name, content);
  if (withFolders(jar).size >= MOST_ENTRIES)
    throw new Failure(
      `cannot export ${script.name}: a folder on its class path has more files than a jar can hold`,
      'Put only what it needs on the class path.',
    );

  const notes = [
    `It needs Java ${jdk.release}${jvmOptions.includes('--enable-preview') ? '' : ' or later'}.`,
    ...(flat ? [] : ['At its first start it unpacks its class path, in ~/.cache or else the temporary folder.']),
    describeContent(program, own, libraries, beside, script),
    ...(program.sourceRoot ? ['If it or a library loads another from beside the script, name that in //FILES.'] : []),
  ];
  return { kind: 'jar', content: writeJar(jar, start.loose), notes };
}

function refuseLocalFiles(program: Program, script: Script): void {
  const local = [...javaFxOptions(program), ...program.jvmOptions].find((word) => NAMES_LOCAL_FILE.test(word));
  if (!local) return;
  const problem = `cannot export ${script.name}: its JVM needs ${local.replace(/[=:].*/s, '')}, and so files outside the jar`;
  throw new Failure(problem, 'Use only libraries that work from the class path.');
}

/** A line of a manifest holds at most 72 bytes. A longer line continues after a line break and a space. */
function foldLine(line: string): Buffer {
  const pieces =
    Buffer.from(line)
      .toString('latin1')
      .match(/.{1,70}/gs) ?? [];
  return Buffer.from(`${pieces.join('\n ')}\n`, 'latin1');
}

/** Lists what the jar holds besides the compiled script, so that the user sees what is shared and what is missing. */
function describeContent(
  program: Program,
  own: readonly ClassPathEntry[],
  libraries: readonly ClassPathEntry[],
  beside: Files,
  { directory }: Script,
): string {
  const resolved = new Set(program.libraries.map(({ name, version }) => `${name.split(/[:@]/)[1]}-${version}`));
  const isResolved = ({ path }: ClassPathEntry): boolean => [...resolved].some((stem) => path.includes(`/${stem}`));
  const shown = (path: string): string =>
    `${path}/`.startsWith(`${directory}/`) ? relative(directory, path) || '.' : path;
  const count = libraries.filter(isResolved).length;
  const items = [
    ...(count > 0 ? [`${count} ${count === 1 ? 'library' : 'libraries'}`] : []),
    ...libraries
      .filter((part) => !isResolved(part))
      .map((part) => ('files' in part ? `all of ${shown(part.path)}/` : shown(part.path))),
    ...new Set([
      ...own.flatMap((part) => ('files' in part ? [...part.files.keys()] : [])).filter((name) => !isCompiled(name)),
      ...beside.keys(),
    ]),
  ];
  return `It holds ${['the compiled script', ...items].join(', ')}, and no other file of yours.`;
}

function isCompiled(name: string): boolean {
  return /\.(class|kotlin_module)$/.test(name);
}
