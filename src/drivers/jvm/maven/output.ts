import { basename } from 'node:path';
import type { Library } from '../../../script/lock-file.ts';
import { type Artifact, libraryNameOf } from './coordinate.ts';

/** A library's file. Its name is `group:artifact[:classifier][@type]`. A snapshot has the version of its build. */
export interface ResolvedJar {
  readonly name: string;
  readonly version: string;
  readonly path: string;
  /** A bill of materials has given the library a scope that a Maven project would not run with. */
  readonly isOutOfScope?: boolean;
}

/** A line of `dependency:list`: `   group:artifact:type[:classifier]:version:scope:/path -- module name`. */
const LISTED = /^\s+([^\s:]+):([^\s:]+):([^\s:]+)(?::([^\s:]+))?:([^\s:]+):([a-z]+):(\/.*)$/gm;
/**
 * A line of the verbose `dependency:tree`:
 * `+- group:artifact:type[:classifier]:2:compile (version managed from [1,3))`.
 */
const MANAGED =
  /([\w.-]+):([\w.-]+):([\w.-]+)(?::([\w.-]+))?:[^\s:]+:[a-z]+ .*?version managed from ((?:,? ?[[(][^[\]()]*[\])])+|[\w.+-]+)/g;

/** What the output of `dependency:list` says of the file at `path`. */
export function findListedJar(list: string, path: string): ResolvedJar | undefined {
  const [, groupId, artifactId = '', type, classifier, version = '', scope = ''] =
    [...list.matchAll(LISTED)].find((match) => match[7]?.startsWith(path)) ?? [];
  if (!groupId) return undefined;
  const build = /^.*-\d{8}\.\d{6}-\d+/.exec(basename(path).slice(artifactId.length + 1))?.[0];
  return {
    name: libraryNameOf({ groupId, artifactId, classifier, type }),
    version: (version.endsWith('-SNAPSHOT') && build) || version,
    path,
    ...(/test|provided/.test(scope) && { isOutOfScope: true }),
  };
}

/** The versions and ranges that a POM's `dependencyManagement` has overruled. */
export function readManagedVersions(tree: string): Library[] {
  return [...tree.matchAll(MANAGED)].map(([, groupId = '', artifactId = '', type, classifier, version = '']) => ({
    name: libraryNameOf({ groupId, artifactId, classifier, type }),
    version,
  }));
}

/** Maven says `Could not find artifact g:a:jar:1`, or `could not be resolved: g:b:jar:1 (absent), g:a:jar:1`. */
export function saysJarIsMissing(output: string, { groupId, artifactId }: Artifact): boolean {
  const before = String.raw`(find (artifact )?|resolved: (\S+( \(absent\))?, )*)`;
  return new RegExp(String.raw`${before}${groupId}:${artifactId}:jar:[^:\s]+:?(\s|$)`).test(output);
}
