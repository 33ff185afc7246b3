import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { ensureEntry, type Workshop } from '../../cache/entries.ts';
import { installAdvice } from '../../prepare/find-tool.ts';
import type { Job } from '../../prepare/job.ts';
import { LocatedFailure } from '../../script/word.ts';
import { type Failure, STATUS } from '../../system/failure.ts';
import { findProgram } from '../../system/find-program.ts';
import { Probe } from '../../system/probe.ts';
import { runTool } from '../../system/run-tool.ts';
import type { Variables } from '../../system/start.ts';
import { type Dependency, isBillOfMaterials, readDependencies } from './dependencies.ts';
import type { Jdk } from './jdk.ts';

const GOAL = 'org.apache.maven.plugins:maven-dependency-plugin:3.6.1:build-classpath';

/** The jars of a script's `//DEPS` lines. Maven resolves them, so its mirrors, proxies and credentials hold. */
export async function resolveDependencies(jdk: Jdk, variables: Variables, { script, probe }: Job): Promise<string[]> {
  const dependencies = readDependencies(script);
  if (dependencies.length === 0) return [];
  const pom = writePom(dependencies);
  const build = (workshop: Workshop): Promise<string[]> =>
    runMaven(pom, { ...variables, JAVA_HOME: jdk.home }, workshop, (problem, advice, status) => {
      const named = ({ groupId, artifactId }: Dependency): boolean => problem.includes(`${groupId}:${artifactId}:`);
      const line = (dependencies.find(named) ?? dependencies[0])?.line ?? 1;
      return new LocatedFailure(script.path, line, undefined, problem, advice, status);
    });
  return (await ensureEntry({ activity: 'asking Maven for libraries', key: ['maven', pom], build }, probe)).result;
}

async function runMaven(
  pom: string,
  variables: Variables,
  { scratch, inputs, interruption }: Workshop,
  locatedFailure: (problem: string, advice: string, status: number) => Failure,
): Promise<string[]> {
  // Where Maven is has no bearing on its answer, so that is not guarded: a warm run needs no Maven at all.
  const unguarded = new Probe(inputs.start);
  const maven = findProgram(['mvn'], unguarded);
  if (!maven)
    throw locatedFailure(
      '//DEPS needs mvn, which was not found',
      installAdvice({ apt: 'maven', brew: 'maven' }),
      STATUS.notFound,
    );
  writeFileSync(join(scratch, 'pom.xml'), pom);
  const output = ['-Dmdep.outputFile=class-path', '-DoutputEncoding=UTF-8', '-DincludeScope=runtime'];
  // -U, or Maven would remember a failed download for a day.
  const words = ['--batch-mode', '--quiet', '-U', ...output, GOAL];
  const { succeeded, stdout, stderr } = await runTool({
    program: unguarded.absolute(maven),
    words,
    variables,
    directory: scratch,
    interruption,
  });
  if (!succeeded) {
    const advice = 'Check the coordinate, the network, and ~/.m2/settings.xml.';
    throw locatedFailure(`Maven failed: ${firstError(stdout + stderr)}`, advice, STATUS.failed);
  }
  const jars = readFileSync(join(scratch, 'class-path'), 'utf8').trim().split(':').filter(Boolean);
  for (const jar of jars) inputs.watch(jar);
  return jars;
}

function firstError(output: string): string {
  const lines = stripVTControlCharacters(output)
    .split('\n')
    .map((line) => line.replace(/^(\[(ERROR|FATAL)\] *)+/, '').trim());
  const telling =
    lines.find((line) => /could not|non-resolvable|missing|failure|failed/i.test(line)) ?? lines.find(Boolean);
  return (telling ?? 'no message').replace(/^.*for project \S+: /, '').replace(/ -> \[Help \d\]$/, '');
}

/** Coordinates hold no character that XML would need escaped. */
function writePom(dependencies: readonly Dependency[]): string {
  const element = (name: string, content: string | undefined): string =>
    content ? `<${name}>${content}</${name}>` : '';
  const list = (chosen: readonly Dependency[], scope?: string): string => {
    const entries = chosen.map(({ groupId, artifactId, version, classifier, type }) =>
      Object.entries({ groupId, artifactId, version, classifier, type, scope })
        .map(([name, content]) => element(name, content))
        .join(''),
    );
    return element('dependencies', entries.map((entry) => element('dependency', entry)).join(''));
  };
  const identity = Object.entries({
    modelVersion: '4.0.0',
    groupId: 'shebang-run',
    artifactId: 'script',
    version: '0',
  });
  return element(
    'project',
    [
      ...identity.map(([name, content]) => element(name, content)),
      element('dependencyManagement', list(dependencies.filter(isBillOfMaterials), 'import')),
      list(dependencies.filter((dependency) => !isBillOfMaterials(dependency))),
    ].join(''),
  );
}
