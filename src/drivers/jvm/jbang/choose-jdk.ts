import { join } from 'node:path';
import type { Profile } from '../../../profile/profile.ts';
import { caught, Failure } from '../../../system/failure.ts';
import { attempt } from '../../../system/files.ts';
import type { Probe } from '../../../system/probe.ts';
import { homebrewJdkHomes } from '../jdk/homebrew.ts';
import { findJdk, inspectJdk, type Jdk, macJdkFolders, OLDEST_RELEASE } from '../jdk/jdk.ts';
import type { Declarations } from './declarations.ts';

/**
 * The default JDK if it fits `//JAVA`, else the oldest installed one that does. Of several lines, the highest counts.
 * Among those that fit, one that `suitsCompiler` comes first.
 */
export function chooseJdk(
  profile: Profile,
  declared: Declarations,
  probe: Probe,
  suitsCompiler = (_: Jdk): boolean => true,
): Jdk {
  const rank = (release: string): number => Number.parseInt(release, 10) + (release.endsWith('+') ? 0 : 0.5);
  const [wanted] = declared.releases.toSorted((one, other) => rank(other.value) - rank(one.value));
  const least = Number.parseInt(wanted?.value ?? '0', 10);
  const fits = ({ release }: Jdk): boolean =>
    wanted?.value.endsWith('+') === false ? release === least : release >= least;

  const usual = wanted ? caught(() => findJdk(profile, probe)) : findJdk(profile, probe);
  if (!(usual instanceof Failure) && fits(usual) && suitsCompiler(usual)) return usual;
  const installed = installedHomes(probe)
    .flatMap((home) => attempt(() => inspectJdk(home, profile, probe)) ?? [])
    .sort((one, other) => one.release - other.release);
  const all = usual instanceof Failure ? installed : [usual, ...installed];
  // A newer JDK is likely to run the script. Of the older ones, the newest is the likeliest.
  const chosen =
    all.filter(fits).find(suitsCompiler) ??
    all.find(fits) ??
    all.filter(suitsCompiler).find(({ release }) => release >= least) ??
    all.find(({ release }) => release >= least) ??
    all.toSorted((one, other) => other.release - one.release)[0];
  if (!chosen) throw usual;
  const reason = least < OLDEST_RELEASE ? `scripts need JDK ${OLDEST_RELEASE} or later` : 'no such JDK is installed';
  if (wanted && !fits(chosen))
    declared.warn(wanted, `JDK ${wanted.value} is asked for, but ${reason}; JDK ${chosen.release} is used`);
  return chosen;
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
  return [...new Set([...homes, ...homebrewJdkHomes(probe)])];
}
