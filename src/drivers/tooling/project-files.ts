// What the projects of all languages have in common.
import { readFileSync, realpathSync } from 'node:fs';
import { basename, dirname, extname, join, relative, resolve } from 'node:path';
import { chooseCache } from '../../cache/location.ts';
import { languageOfCommentForm } from '../../invocation/comment-form.ts';
import { type Job, optionTexts } from '../../prepare/job.ts';
import type { Profile } from '../../profile/profile.ts';
import { hasShebang, otherToolOfScript } from '../../script/first-line.ts';
import { hasCode, isHeaderLine, readHeadLines } from '../../script/header.ts';
import type { Script } from '../../script/read-script.ts';
import { Failure } from '../../system/failure.ts';
import { listNames, statIfPresent } from '../../system/files.ts';
import { escapeRegExp } from '../../system/name-patterns.ts';
import { Probe } from '../../system/probe.ts';
import type { Driver } from '../driver.ts';
import { type Content, isCopy } from './project.ts';

export function cannotConvert({ name }: Script, reason: string, advice: string): Failure {
  return new Failure(`cannot make a project of ${name}: ${reason}`, advice);
}

/** A name that make, Maven, Go and a shell all take as it is. */
export function programNameOf({ path }: Script): string {
  return (
    basename(path, extname(path))
      .replace(/[^\w-]+/g, '-')
      .replace(/^-+|-+$/g, '') || 'script'
  );
}

/**
 * Returns `code` without line 1 and the header lines, where those only say how to run the script. `code` is in Latin-1,
 * so that every byte is kept.
 */
export function withoutHead(script: Script, code = script.bytes.toString('latin1')): Buffer {
  const head = readHeadLines(script);
  const [first = ''] = head;
  const isOurs = hasShebang(script) || isHeaderLine(first) || languageOfCommentForm(first) || otherToolOfScript(script);
  const lines = code.split('\n');
  const kept = [...(isOurs ? [] : lines.slice(0, 1)), ...lines.slice(head.length)];
  return Buffer.from(kept.join('\n').replace(/^\n+/, ''), 'latin1');
}

/** A path relative to the script's folder, or undefined for a path outside that folder. */
export function pathInside({ directory }: Script, path: string): string | undefined {
  const inside = relative(directory, path);
  return /^\.\.(\/|$)/.test(inside) ? undefined : inside || '.';
}

/** The script's own build, which its project is made from and compared with. */
export interface ScriptBuild {
  readonly program: string;
  /** The real paths of all files that the build depended on. */
  readonly inputs: ReadonlySet<string>;
  /** The inputs in and below the script's folder, by relative path. */
  readonly neighbours: Map<string, Content>;
}

export async function buildScript(
  driver: Driver,
  profile: Profile,
  job: Job,
  isData = (_path: string): boolean => false,
): Promise<ScriptBuild> {
  const { script } = job;
  if (!hasCode(script)) throw cannotConvert(script, 'it is empty', 'Write its main function first.');
  const probe = new Probe(job.probe.context);
  const { command } = await driver.prepare(profile, { ...job, probe });
  const { root } = chooseCache(probe.context.variables);
  const inputs = probe.guards
    .filter(({ kind, subject }) => kind === 'stamp' && statIfPresent(subject)?.isFile())
    .map(({ subject }) => resolve(subject))
    .filter((path) => path !== script.path && path !== `${script.path}.lock` && !path.startsWith(`${root}/`));
  const text = [script.bytes, ...optionTexts(job)].join('\n');
  const names = inputs
    .flatMap((path) => pathInside(script, path) ?? [])
    .filter((name) => isData(name) || belongsInProject(name, script.directory, text));
  requireNothingAbove(script, names, inputs);
  const all = [...names, ...sharedLibraries(script, names, text, probe)];
  return {
    program: command.program,
    inputs: new Set(inputs.map((path) => realpathSync(path))),
    neighbours: new Map(all.map((name) => [name, { copyOf: join(script.directory, name) }])),
  };
}

/**
 * Whether a file that the build read below the script's folder is the script's own. That folder may be a home folder,
 * which also holds tools and their settings. `text` is the script with its options.
 */
function belongsInProject(name: string, directory: string, text: string): boolean {
  const [folder] = /^(\.[^/]+|go\/pkg)(?=\/)/.exec(name) ?? [];
  const isOfTool = folder !== undefined && (folder === '.cargo' || !text.includes(folder));
  const isSource = !isOfTool && readFileSync(join(directory, name)).toString('latin1', 0, 4) !== '\x7fELF';
  const isObjectOrLibrary = /^[^.].*\.(o|so[.\d]*)$/.test(name);
  return isSource || isObjectOrLibrary;
}

/** Fails if the script or a neighbour names an input by a path such as `"../a.h"`, which a project could not keep. */
function requireNothingAbove(script: Script, neighbours: readonly string[], inputs: readonly string[]): void {
  for (const file of [script.path, ...neighbours.map((name) => join(script.directory, name))]) {
    const literals = readFileSync(file, 'latin1').matchAll(/"(\.\.\/[^"\n]+)"/g);
    const paths = [...literals].map(([, literal = '']) => resolve(dirname(file), literal));
    const above = paths.find((path) => inputs.includes(path) && pathInside(script, path) === undefined);
    if (above)
      throw cannotConvert(script, `it needs ${above}, which is above its folder`, 'Move that file beside the script.');
  }
}

/**
 * The shared libraries below the script's folder that the script seems to link. Not every compiler reports what it
 * linked, and the loader may want a library under a versioned name, such as `libz.so.1`.
 */
function sharedLibraries(script: Script, neighbours: readonly string[], text: string, { guards }: Probe): string[] {
  const searched = guards.flatMap(
    ({ kind, subject }) => (kind === 'listing' && /^(.*)\/\/.*\*\.so/s.exec(subject)?.[1]) || [],
  );
  const folders = [...searched.flatMap((path) => pathInside(script, path) ?? []), ...neighbours.map(dirname)];
  const candidates = [...new Set(folders)].flatMap((folder) =>
    listNames(join(script.directory, folder)).flatMap((name) => {
      const stem = /^lib(.+)\.(?:so[.\d]*|dylib)$/.exec(name)?.[1];
      const path = join(folder, name);
      return stem && statIfPresent(join(script.directory, path))?.isFile() ? { path, stem } : [];
    }),
  );
  const linked = new Set(
    candidates.filter(
      ({ path, stem }) =>
        neighbours.some((other) => other.startsWith(join(dirname(path), `lib${stem}.so`))) ||
        new RegExp(`(-l\\s*|[="])${escapeRegExp(stem)}\\b`).test(text),
    ),
  );
  // A library contains the names of the libraries that it needs in turn.
  for (const { path } of linked) {
    const bytes = readFileSync(join(script.directory, path));
    for (const other of candidates) if (bytes.includes(`${basename(other.path)}\0`)) linked.add(other);
  }
  return [...linked].map(({ path }) => path);
}

/**
 * A note for each file outside the project that its build read, if the script's build did not read that file or the
 * project has a copy of it.
 */
export function compareInputs(used: readonly string[], { inputs, neighbours }: ScriptBuild, folder: string): string[] {
  const copied = new Set([...neighbours.values()].filter(isCopy).map(({ copyOf }) => realpathSync(copyOf)));
  const outside = used.filter((path) => !path.startsWith(`${folder}/`) && statIfPresent(path)?.isFile());
  return [...new Set(outside.map((path) => realpathSync(path)))].flatMap((path) => {
    if (copied.has(path)) return differs(`it reads ${path}, and not its own copy`);
    return inputs.has(path) ? [] : differs(`it reads ${path}`);
  });
}

export function differs(how: string): string {
  return `Its build differs from the script's: ${how}.`;
}

export function noteOutside(paths: readonly string[]): string[] {
  return [...new Set(paths)].map((path) => `It still refers to ${path}, which is outside the script's folder.`);
}
