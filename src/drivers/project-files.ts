// What the projects of all languages have in common.
import { readFileSync } from 'node:fs';
import { basename, dirname, extname, join, relative, resolve } from 'node:path';
import { chooseCache } from '../cache/location.ts';
import { languageOfCommentForm } from '../invocation/comment-form.ts';
import type { Job } from '../prepare/job.ts';
import type { Profile } from '../profile/profile.ts';
import { hasShebang, toolOf } from '../script/first-line.ts';
import { hasCode, isHeaderLine, readHeadLines } from '../script/header.ts';
import type { Script } from '../script/read-script.ts';
import { Failure } from '../system/failure.ts';
import { statIfPresent } from '../system/files.ts';
import { Probe } from '../system/probe.ts';
import type { Driver } from './driver.ts';
import type { Content } from './tooling.ts';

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

/** `code`, in Latin-1 for bytes, without the lines that only say how to run it. */
export function withoutHead(script: Script, code = script.bytes.toString('latin1')): Buffer {
  const head = readHeadLines(script);
  const [first = ''] = head;
  const isOurs = hasShebang(script) || isHeaderLine(first) || languageOfCommentForm(first) || toolOf(script);
  const lines = code.split('\n');
  const kept = [...(isOurs ? [] : lines.slice(0, 1)), ...lines.slice(head.length)];
  return Buffer.from(kept.join('\n').replace(/^\n+/, ''), 'latin1');
}

/** Undefined for a path outside the script's folder. */
export function pathInside({ directory }: Script, path: string): string | undefined {
  const inside = relative(directory, path);
  return /^\.\.(\/|$)/.test(inside) ? undefined : inside || '.';
}

/** Builds the script, and gives the files in and below its folder that the build rested on, by relative path. */
export async function findNeighbours(
  driver: Driver,
  profile: Profile,
  job: Job,
  isData = (_path: string): boolean => false,
): Promise<Map<string, Content>> {
  const { script } = job;
  if (!hasCode(script)) throw cannotConvert(script, 'it is empty', 'Write its main function first.');
  const probe = new Probe(job.probe.start);
  await driver.prepare(profile, { ...job, probe });
  const { root } = chooseCache(probe.start.variables);
  const inputs = probe.guards
    .filter(({ kind, subject }) => kind === 'stamp' && statIfPresent(subject)?.isFile())
    .map(({ subject }) => resolve(subject))
    .filter((path) => path !== script.path && path !== `${script.path}.lock` && !path.startsWith(`${root}/`));
  // A script's folder may be a home, which holds tools and their settings too.
  const isSource = (name: string): boolean =>
    isData(name) ||
    (!/^(\.[^/]+|go\/pkg)\//.test(name) &&
      readFileSync(join(script.directory, name)).toString('latin1', 0, 4) !== '\x7fELF') ||
    /^[^.].*\.(o|so[.\d]*)$/.test(name);
  const names = inputs.flatMap((path) => pathInside(script, path) ?? []).filter(isSource);
  for (const file of [script.path, ...names.map((name) => join(script.directory, name))]) {
    const literals = readFileSync(file, 'latin1').matchAll(/"(\.\.\/[^"\n]+)"/g);
    const paths = [...literals].map(([, literal = '']) => resolve(dirname(file), literal));
    const outside = paths.find((path) => inputs.includes(path) && pathInside(script, path) === undefined);
    if (outside)
      throw cannotConvert(
        script,
        `it needs ${outside}, which is above its folder`,
        'Move that file beside the script.',
      );
  }
  return new Map(names.map((name) => [name, { copyOf: join(script.directory, name) }]));
}

export function noteOutside(paths: readonly string[]): string[] {
  return [...new Set(paths)].map((path) => `It still refers to ${path}, which is outside the script's folder.`);
}
