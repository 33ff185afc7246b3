import type { Job } from '../../../prepare/job.ts';
import { escapeRegExp } from '../../../system/name-patterns.ts';
import type { Probe } from '../../../system/probe.ts';
import { type NamedVersion, type NamedVersions, pickReleases, placeAfter } from '../../tooling/releases.ts';
import type { Declarations } from '../jbang/declarations.ts';
import type { Jdk } from '../jdk/jdk.ts';
import { FLOATS } from '../maven/conditions.ts';
import type { Dependency } from '../maven/coordinate.ts';
import { baseVersionOf } from '../maven/versions.ts';
import { readSourceText } from '../source-text.ts';
import { listVersions } from './list-versions.ts';
import { newerStable } from './stable.ts';

/** The libraries with a fixed version: not a range, a snapshot or a version that a bill of materials sets. */
export function mavenVersions({ declared, jdk }: { declared: Declarations; jdk: Jdk }, { probe }: Job): NamedVersions {
  const fixed = declared.dependencies.filter(
    ({ version }) => version && !FLOATS.test(version) && !baseVersionOf(version).endsWith('-SNAPSHOT'),
  );
  const libraries = fixed.map((dependency) => locate(dependency, probe));
  const findNewer: NamedVersions['findNewer'] = async () => {
    const listed = await listVersions(fixed, declared.repositories, jdk, probe);
    return libraries.map(({ version }, index) => pickReleases(version, newerStable(version, listed[index] ?? [])));
  };
  return { libraries, findNewer };
}

function locate(dependency: Dependency, probe: Probe): NamedVersion {
  const { path, line, groupId, artifactId, version = '', classifier } = dependency;
  const name = `${groupId}:${artifactId}`;
  const lines = (readSourceText(path, probe)?.text.split('\n') ?? []).slice(line - 1);
  // A Kotlin annotation may go on for several lines, and has the type and the classifier before the version.
  const count = /^\s*@file:/.test(lines[0] ?? '') ? lines.findIndex((text) => text.includes(')')) + 1 : 1;
  const typed = `${name}:${dependency.type ?? 'jar'}:${classifier ? `${classifier}:` : ''}`;
  const patterns = [`${name}:`, typed].map((text) => new RegExp(`(?<![\\w.-])${escapeRegExp(text)}`, 'g'));
  const [found] = lines
    .slice(0, count)
    .flatMap((text, index) =>
      patterns.flatMap((before) => placeAfter(before, version, text) ?? []).map((place) => ({ place, index })),
    );
  const place = found?.place ?? 'the coordinate is not written out on that line';
  return { path, line: line + (found?.index ?? 0), name, version, isPinned: true, place };
}
