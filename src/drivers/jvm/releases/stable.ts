import { compareVersions } from '../maven/versions.ts';

const RELEASE = /^(final|ga|release|sp)\d*$/;
const PRE_RELEASE = /^((alpha|beta|milestone|rc|cr|snapshot|preview|pre|dev|ea|eap)\d*|[abm]\d+)$/;
/** Some old libraries have a release such as 20040616, which Maven sorts above all that came later. */
const DATE = /^\d{8}/;

/** A short number belongs to its word, as in `jre11`. A long one is a date or a build, as in `v20231009`. */
function qualifiersOf(version: string): string[] {
  return (version.toLowerCase().match(/[a-z]+(\d\d?(?!\d))?/g) ?? []).filter((word) => !RELEASE.test(word));
}

/**
 * The listed versions that could replace `version`, oldest first. Maven has no notion of a stable release. So a version
 * counts only if it has no qualifier, or the same variant as `version`, such as `jre`. An unknown qualifier is never
 * assumed to be stable.
 */
export function newerStable(version: string, listed: readonly string[]): string[] {
  const variant = qualifiersOf(version).filter((word) => !PRE_RELEASE.test(word));
  return listed
    .filter((other) => ['', variant.join()].includes(qualifiersOf(other).join()))
    .filter((other) => DATE.test(other) === DATE.test(version) && compareVersions(other, version) > 0)
    .sort(compareVersions);
}

/** The newest stable version of a library for which the script names no version, so that any variant will do. */
export function newestStable(listed: readonly string[]): string | undefined {
  const stable = listed.filter((version) => !qualifiersOf(version).some((word) => PRE_RELEASE.test(word)));
  const numbered = stable.filter((version) => !DATE.test(version));
  const sorted = (numbered.length > 0 ? numbered : stable).sort(compareVersions);
  const numbersOf = (version = ''): string | undefined => /^[\d.]*\d/.exec(version)?.[0];
  const last = sorted.filter((version) => numbersOf(version) === numbersOf(sorted.at(-1)));
  return last.find((version) => qualifiersOf(version).length === 0) ?? last.at(-1);
}
