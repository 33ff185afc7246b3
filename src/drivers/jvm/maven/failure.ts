import { stripVTControlCharacters } from 'node:util';
import { LocatedFailure } from '../../../script/word.ts';
import type { Dependency } from './coordinate.ts';

const SETTINGS = '~/.m2/settings.xml';
/**
 * The first row that matches Maven's message gives the advice. The order matters: Maven also says "could not transfer"
 * for the causes above that row.
 */
const ADVICE: readonly (readonly [RegExp, string])[] = [
  [/settings\S* .*(pars|read|exist)|(pars|read)\w+ settings/i, "Correct that file of Maven's settings."],
  [/offline mode/, `Maven is offline. Turn that off, in MAVEN_ARGS or ${SETTINGS}, for one run.`],
  [/Blocked mirror/, 'Maven refuses a repository without https. Name it by its https address.'],
  [
    /\b40[137]\b|unauthorized|authentication|not authorized/i,
    `Give ${SETTINGS} a server with the repository's id, and the credentials.`,
  ],
  [/checksum validation/i, 'The repository has a damaged file, or no checksum for it. Tell its owner.'],
  [
    /local repository|permission denied|read-only file|no space left|AccessDenied/i,
    "Check that Maven's local repository can be written.",
  ],
  [/PKIX|certificate/i, "Check the server's certificate, and that the JDK trusts it."],
  [/could not transfer (?!.*\(file:)/i, `Check the network, and the proxy and mirrors in ${SETTINGS}.`],
  [/no versions available|version conflict|invalid version/i, 'Check the range of versions.'],
  [
    /could not find|not found|could not transfer|failure to find/i,
    `Check the coordinate. If it is not in Central, name its repository with //REPOS or in ${SETTINGS}.`,
  ],
  // This row is last, because Maven also says this when it could not get a bill of materials.
  [/version' for .* is missing/, 'Give it a version: no bill of materials in the script has one for it.'],
];

/**
 * A repository with its address, a coordinate or a path. Such names are taken out before ADVICE is tried, because they
 * may contain any word or number.
 */
const NAME = /\S+ (\(\w+:)\S*|\S*(\/|:\S)\S*/g;

/** What Maven printed, as a failure at a line of the script. */
export function mavenFailure(output: string, asked: readonly Dependency[]): LocatedFailure {
  const problem = firstError(output);
  const words = problem.replace(NAME, '$1');
  const advice = ADVICE.find(([sign]) => sign.test(words))?.[1];
  return failureAtDependency(
    asked,
    `Maven failed: ${problem}`,
    advice ?? `Check that mvn works, with your MAVEN_OPTS and ${SETTINGS}.`,
  );
}

/** Leaves out what Maven logs below the level of an error, and the stack traces of those messages. */
export function withoutProgress(output: string): string {
  const plain = stripVTControlCharacters(output);
  return plain.slice(Math.max(plain.search(/^\[(ERROR|FATAL)\]/m), 0)).replace(/^\[(INFO|WARN\w*)\].*\n/gm, '');
}

/** Whether asking again may succeed with the same settings, as after a fault of the network. */
export function mayPass({ problem }: LocatedFailure): boolean {
  return !/offline mode|could not find|not found|failure to find/i.test(problem);
}

/**
 * A failure at the line of the dependency that the message names first. If a transitive dependency fails, Maven first
 * names the library that needs it.
 */
export function failureAtDependency(
  asked: readonly Dependency[],
  problem: string,
  advice: string,
  status?: number,
): LocatedFailure {
  const positionOf = ({ groupId, artifactId }: Dependency): number =>
    `${problem} ${groupId}:${artifactId}:`.indexOf(`${groupId}:${artifactId}:`);
  const [first] = asked.toSorted((one, other) => positionOf(one) - positionOf(other));
  return new LocatedFailure({ path: first?.path ?? '', line: first?.line ?? 1 }, problem, advice, status);
}

/**
 * Maven's first error, on one line. From Maven 3.9 on, the artifact and the reason are on the lines below the error's
 * first line.
 */
function firstError(output: string): string {
  const lines = stripVTControlCharacters(output)
    .split('\n')
    .filter((line) => !/^(NOTE: )?Picked up |^WARNING: |The build could not read|Some problems were/.test(line))
    .map((line) => line.replace(/^(\[(ERROR|FATAL)\] *)+/, ''));
  const telling = lines.findIndex((line) => /could not|non-\w+able|missing|failure|failed/i.test(line));
  const [first = 'no message', ...rest] = lines.slice(telling < 0 ? lines.findIndex((line) => line.trim()) : telling);
  const end = rest.findIndex((line) => /^\s*(@\s*)?$|^-> \[Help/.test(line));
  return (
    [...new Set([first, ...rest.slice(0, Math.max(end, 0))])]
      .map((line) => line.trim())
      .join(' ')
      .replace(/^\S+Exception: (.*) in project: \S+(.*) for project shebang-run:script:.*/, '$1:$2')
      .replace(/^.*for project shebang-run:script:\S+ (dependency: )?/, '')
      // Maven 4 names each field of a coordinate, and any Maven may cite a line of our generated POM.
      .replace(/groupId='(.*?)', artifactId='(.*?)', /g, '$1:$2: ')
      .replace(/ during a previous attempt\..*? updates are forced/g, '')
      .replace(/ @ line \d+, column \d+/g, '')
      .replace(/ -> \[Help \d\]$/, '') || 'no message'
  );
}
