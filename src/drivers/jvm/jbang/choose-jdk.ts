import { join } from 'node:path';
import type { Profile } from '../../../profile/profile.ts';
import { caught, Failure } from '../../../system/failure.ts';
import { attempt } from '../../../system/files.ts';
import type { Probe } from '../../../system/probe.ts';
import { homebrewJdkHomes } from '../jdk/homebrew.ts';
import { findJdk, inspectJdk, type Jdk, macJdkFolders, OLDEST_RELEASE } from '../jdk/jdk.ts';
import type { Declarations, Located } from './declarations.ts';

/** The default JDK if it fits `//JAVA` and `suitsCompiler`, else the best of those that are installed. */
export function chooseJdk(
  profile: Profile,
  declared: Declarations,
  probe: Probe,
  suitsCompiler = (_: Jdk): boolean => true,
): Jdk {
  const wanted = strictestOf(declared.releases);
  const request = wanted?.value ?? '0+';
  const usual = wanted ? caught(() => findJdk(profile, probe)) : findJdk(profile, probe);
  if (!(usual instanceof Failure) && fits(usual, request) && suitsCompiler(usual)) return usual;
  const installed = installedHomes(probe)
    .flatMap((home) => attempt(() => inspectJdk(home, profile, probe)) ?? [])
    .sort((one, other) => one.release - other.release);
  const chosen = pickJdk(usual instanceof Failure ? installed : [usual, ...installed], request, suitsCompiler);
  if (!chosen) throw usual;
  const isTooOld = Number.parseInt(request, 10) < OLDEST_RELEASE;
  const reason = isTooOld ? `scripts need JDK ${OLDEST_RELEASE} or later` : 'no such JDK is installed';
  if (wanted && !fits(chosen, request))
    declared.warn(wanted, `JDK ${wanted.value} is asked for, but ${reason}; JDK ${chosen.release} is used`);
  return chosen;
}

/** Of several `//JAVA` lines the highest release wins, and `21` wins over `21+`. */
export function strictestOf(releases: readonly Located<string>[]): Located<string> | undefined {
  const rank = (release: string): number => Number.parseInt(release, 10) + (release.endsWith('+') ? 0 : 0.5);
  return releases.toSorted((one, other) => rank(other.value) - rank(one.value))[0];
}

/**
 * The first JDK that fits `request`. If none fits, a newer JDK is likely to run the script, and of the older JDKs the
 * newest is the likeliest. Among the fitting and among the newer JDKs, one that `suitsCompiler` comes first.
 */
export function pickJdk(all: readonly Jdk[], request: string, suitsCompiler: (jdk: Jdk) => boolean): Jdk | undefined {
  const fitting = all.filter((jdk) => fits(jdk, request));
  const newer = all.filter(({ release }) => release >= Number.parseInt(request, 10));
  const [newest] = all.toSorted((one, other) => other.release - one.release);
  return fitting.find(suitsCompiler) ?? fitting[0] ?? newer.find(suitsCompiler) ?? newer[0] ?? newest;
}

/** `21` asks for exactly that release, and `21+` for that or a later one. */
function fits({ release }: Jdk, request: string): boolean {
  const least = Number.parseInt(request, 10);
  return request.endsWith('+') ? release >= least : release === least;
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
