import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import type { Workshop } from '../../../cache/entries.ts';
import { installAdvice } from '../../../prepare/find-tool.ts';
import { LocatedFailure } from '../../../script/word.ts';
import { type Failure, STATUS } from '../../../system/failure.ts';
import { findProgram } from '../../../system/find-program.ts';
import { Probe } from '../../../system/probe.ts';
import { runTool } from '../../../system/run-tool.ts';
import type { Variables } from '../../../system/start.ts';
import type { Dependency } from './coordinate.ts';

/** A file on the class path. Its name is `group:artifact[:classifier][@type]`. */
export interface Jar {
  readonly name: string;
  readonly version: string;
  readonly path: string;
}

const PLUGIN = 'org.apache.maven.plugins:maven-dependency-plugin:3.6.1';
const LISTED = /^\s+([^\s:]+:[^\s:]+):([^\s:]+)(:[^\s:]+)?:([^\s:]+):(?:compile|runtime|system):(\/.*)$/gm;

/** Maven resolves, so its mirrors, proxies and credentials hold. A failure is placed at one of `asked`. */
export async function runMaven(
  pom: string,
  asked: readonly Dependency[],
  variables: Variables,
  { scratch, inputs, interruption }: Workshop,
): Promise<Jar[]> {
  // Where Maven is has no bearing on its answer, so that is not guarded: a warm run needs no Maven at all.
  const unguarded = new Probe(inputs.start);
  const maven = findProgram(['mvn'], unguarded);
  if (!maven)
    throw blame(
      asked,
      '//DEPS needs mvn, which was not found',
      installAdvice({ apt: 'maven', brew: 'maven' }),
      STATUS.notFound,
    );
  writeFileSync(join(scratch, 'pom.xml'), pom);
  const output = [
    '-Dmdep.outputFile=class-path',
    '-DoutputFile=list',
    '-DoutputAbsoluteArtifactFilename=true',
    '-DoutputEncoding=UTF-8',
  ];
  // -U, or Maven would remember a failed download for a day.
  const words = [
    '--batch-mode',
    '--quiet',
    '-U',
    '-DincludeScope=runtime',
    ...output,
    `${PLUGIN}:build-classpath`,
    `${PLUGIN}:list`,
  ];
  const program = unguarded.absolute(maven);
  const { succeeded, stdout, stderr } = await runTool({ program, words, variables, directory: scratch, interruption });
  if (!succeeded) {
    const advice = 'Check the coordinate, the network, and ~/.m2/settings.xml.';
    throw blame(asked, `Maven failed: ${firstError(stdout + stderr)}`, advice, STATUS.failed);
  }
  const read = (file: string): string => stripVTControlCharacters(readFileSync(join(scratch, file), 'utf8'));
  const listed = [...read('list').matchAll(LISTED)];
  return read('class-path')
    .trim()
    .split(':')
    .filter(Boolean)
    .map((path) => {
      const [, name = path, type = 'jar', classifier = '', version = ''] =
        listed.find((match) => match[5]?.startsWith(path)) ?? [];
      return { name: `${name}${classifier}${type === 'jar' ? '' : `@${type}`}`, version, path };
    });
}

/** At the dependency that the message names first: one that fails through its own dependencies comes before them. */
function blame(asked: readonly Dependency[], problem: string, advice: string, status: number): Failure {
  const positionOf = ({ groupId, artifactId }: Dependency): number =>
    `${problem} ${groupId}:${artifactId}:`.indexOf(`${groupId}:${artifactId}:`);
  const [first] = asked.toSorted((one, other) => positionOf(one) - positionOf(other));
  return new LocatedFailure(first?.path ?? '', first?.line ?? 1, undefined, problem, advice, status);
}

/** From Maven 3.9 on, the artifact and the reason stand on the lines below. */
function firstError(output: string): string {
  const lines = stripVTControlCharacters(output)
    .split('\n')
    .map((line) => line.replace(/^(\[(ERROR|FATAL)\] *)+/, ''));
  const telling = lines.findIndex((line) => /could not|non-resolvable|missing|failure|failed/i.test(line));
  const [first = 'no message', ...rest] = lines.slice(telling < 0 ? lines.findIndex((line) => line.trim()) : telling);
  const end = rest.findIndex((line) => /^\s*(@\s*)?$|^-> \[Help/.test(line));
  return (
    [first, ...rest.slice(0, Math.max(end, 0))]
      .map((line) => line.trim())
      .join(' ')
      .replace(/^.*for project shebang-run:script:\S+ (dependency: )?/, '')
      .replace(/ -> \[Help \d\]$/, '') || 'no message'
  );
}
