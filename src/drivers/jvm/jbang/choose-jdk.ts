import { join } from 'node:path';
import type { Profile } from '../../../profile/profile.ts';
import { caught, Failure } from '../../../system/failure.ts';
import { attempt } from '../../../system/files.ts';
import type { Probe } from '../../../system/probe.ts';
import { findJdk, inspectJdk, type Jdk, macJdkFolders, OLDEST_RELEASE } from '../jdk/jdk.ts';
import type { Declarations } from './declarations.ts';

/** The default JDK if it fits `//JAVA`, else the oldest installed one that does. Of several lines, the highest counts. */
export function chooseJdk(profile: Profile, declared: Declarations, probe: Probe): Jdk {
  const rank = (release: string): number => Number.parseInt(release, 10) + (release.endsWith('+') ? 0 : 0.5);
  const [wanted] = declared.releases.toSorted((one, other) => rank(other.value) - rank(one.value));
  if (!wanted) return findJdk(profile, probe);
  const least = Number.parseInt(wanted.value, 10);
  const fits = ({ release }: Jdk): boolean => (wanted.value.endsWith('+') ? release >= least : release === least);

  const usual = caught(() => findJdk(profile, probe));
  if (!(usual instanceof Failure) && fits(usual)) return usual;
  const [other] = installedHomes(probe)
    .flatMap((home) => attempt(() => inspectJdk(home, profile, probe)) ?? [])
    .filter(({ release }) => release >= least)
    .sort((one, another) => one.release - another.release);
  if (other && fits(other)) return other;
  // A newer JDK is likely to run the script, and an older one is not.
  const fallback = usual instanceof Failure || usual.release < least ? (other ?? usual) : usual;
  if (fallback instanceof Failure) throw fallback;
  const reason = least < OLDEST_RELEASE ? `scripts need JDK ${OLDEST_RELEASE} or later` : 'no such JDK is installed';
  declared.warn(wanted, `JDK ${wanted.value} is asked for, but ${reason}; JDK ${fallback.release} is used`);
  return fallback;
}

function installedHomes(probe: Probe): string[] {
  const inHome = (variable: string, fallback: string): string =>
    probe.variable(variable) || join(probe.variable('HOME') ?? '/', fallback);
  const folders = [
    '/usr/lib/jvm',
    '/usr/lib64/jvm',
    '/usr/java',
    '/opt/java',
    ...macJdkFolders(probe),
    join(inHome('SDKMAN_DIR', '.sdkman'), 'candidates/java'),
    join(probe.variable('JBANG_CACHE_DIR') || join(inHome('JBANG_DIR', '.jbang'), 'cache'), 'jdks'),
  ];
  const homes = folders
    .flatMap((folder) => probe.list(folder, ''))
    .flatMap((entry) => [entry, join(entry, 'Contents/Home')].find((home) => probe.watch(join(home, 'release'))) ?? [])
    .map((home) => probe.realPath(home) ?? home);
  return [...new Set(homes)];
}
