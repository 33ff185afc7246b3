/**
 * Qualifiers, from lowest to highest. A release has the empty qualifier. Any other qualifier comes after these, in the
 * order of the alphabet.
 */
const QUALIFIERS = ['alpha', 'beta', 'milestone', 'rc', 'snapshot', '', 'sp'];
const SYNONYMS: Readonly<Record<string, string>> = { cr: 'rc', ga: '', final: '', release: '' };
const INITIALS: Readonly<Record<string, string>> = { a: 'alpha', b: 'beta', m: 'milestone' };
const TIMESTAMP = /-\d{8}\.\d{6}-\d+$/;

type Part = bigint | string;

export function isRange(version: string | undefined): boolean {
  return /^[[(]/.test(version ?? '');
}

/** Whether a request leaves the version open, as a range or a snapshot does, and `version` satisfies the request. */
export function leavesOpenFor(request: string, version: string): boolean {
  if (!isRange(request))
    return /^(LATEST|RELEASE)$/.test(request) || (request.endsWith('-SNAPSHOT') && baseVersionOf(version) === request);
  return [...request.replaceAll(' ', '').matchAll(/([[(])([^,\])]*)(?:,([^\])]*))?([\])])/g)].some(
    ([, opening, lowest = '', highest = lowest, closing]) =>
      (!lowest || compareVersions(baseVersionOf(version), lowest) >= (opening === '[' ? 0 : 1)) &&
      (!highest || compareVersions(highest, baseVersionOf(version)) >= (closing === ']' ? 0 : 1)),
  );
}

/**
 * Whether a locked version can stay in place of the version that Maven now picks. The locked version must satisfy at
 * least one open request, and every range. No request may name a higher version that Maven's pick would satisfy.
 */
export function canStay(locked: string, picked: string, requests: readonly string[]): boolean {
  const isBelow = (one: string, other: string): boolean =>
    compareVersions(baseVersionOf(one), baseVersionOf(other)) < 0;
  const closed = requests.filter((request) => !leavesOpenFor(request, locked));
  const displaces = (request: string): boolean =>
    isRange(request) || (isBelow(locked, request) && !isBelow(picked, request));
  return closed.length < requests.length && !closed.some(displaces);
}

/** Turns a deployed build such as `1.0-20240101.120000-3` into `1.0-SNAPSHOT`. Any other version stays as it is. */
export function baseVersionOf(version: string): string {
  return version.replace(TIMESTAMP, '-SNAPSHOT');
}

/**
 * Compares in Maven's order. We cannot leave this to Maven, which takes the last of two versions in one POM without
 * comparing them.
 */
export function compareVersions(one: string, other: string): number {
  const [first, second] = [partsOf(one), partsOf(other)];
  for (let index = 0; index < Math.max(first.length, second.length); index++) {
    const order = compareParts(first[index], second[index]);
    if (order !== 0) return order;
  }
  return 0;
}

/** Zeros before a qualifier do not count, so 1.0-rc is 1-rc. */
function partsOf(version: string): Part[] {
  const parts: Part[] = [];
  for (const [word, digit] of version.toLowerCase().matchAll(/\d+|[^\d._-]+(?=(\d)?)/g)) {
    const isNumber = /^\d/.test(word);
    while (!isNumber && parts.at(-1) === 0n) parts.pop();
    parts.push(isNumber ? BigInt(word) : ((digit && INITIALS[word]) ?? SYNONYMS[word] ?? word));
  }
  return parts;
}

/** A part that one version lacks counts as a zero beside a number, and as a release beside a qualifier. */
function compareParts(one: Part | undefined, other: Part | undefined): number {
  const padding = typeof (one ?? other) === 'bigint' ? 0n : '';
  const [first, second] = [one ?? padding, other ?? padding];
  if (typeof first !== typeof second) return typeof first === 'bigint' ? 1 : -1;
  const rank = (part: Part): Part =>
    typeof part === 'bigint' ? part : QUALIFIERS.includes(part) ? `${QUALIFIERS.indexOf(part)}` : `9${part}`;
  return rank(first) < rank(second) ? -1 : Number(rank(first) > rank(second));
}
