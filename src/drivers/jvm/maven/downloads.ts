import { readFileSync, rmSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import type { LocatedFailure } from '../../../script/word.ts';
import { createHash } from '../../../system/digest.ts';
import { attempt } from '../../../system/files.ts';
import { shellWords } from '../../../system/words.ts';
import type { Dependency } from './coordinate.ts';
import { failureAtDependency } from './failure.ts';

// Maven 3 keeps a download that fails its checksum, and only warns. Its `--strict-checksums` would also refuse every
// repository that has no checksums, which JBang accepts.

/** `[WARNING] Checksum validation failed, expected … for https://host/a.jar`. The group is the address. */
const WARNED_OF = /^\[WARN\w*\] .*(?:checksum|integrity).* (\w+:\/\S+?):?(?: .*)?$/gim;
const END_OF_ZIP = 'PK\x05\x06';

/** Removes each download that Maven warned of in `log` and that is really damaged. Fails if there was any. */
export function discardDamagedDownloads(log: string, localRepository: string, asked: readonly Dependency[]): void {
  const damaged = [...log.matchAll(WARNED_OF)].flatMap(([, url = '']) => {
    // The URL does not show where the repository's base path ends, so each suffix of the URL is tried in the local
    // repository.
    const file = url
      .split('/')
      .map((_, index, parts) => join(localRepository, ...parts.slice(index)))
      .find((path) => findDamage(path));
    return file ? [{ url, file }] : [];
  });
  for (const { file } of damaged) for (const path of [file, `${file}.sha1`]) rmSync(path, { force: true });
  const [first] = damaged;
  if (!first) return;
  const problem = `the download of ${withoutCredentials(first.url)} was damaged, and was not kept`;
  throw failureAt(first.file, asked, problem, 'Try again. If it happens again, tell the owner of that repository.');
}

/**
 * Fails for a damaged file in Maven's local repository. Another program may have downloaded it, so it is not removed.
 */
export function requireUndamaged(files: readonly string[], asked: readonly Dependency[]): void {
  for (const file of files) {
    const damage = findDamage(file);
    const advice = `Remove it, and Maven downloads it again: ${shellWords('rm', file)}`;
    if (damage) throw failureAt(file, asked, `${file} is damaged: ${damage}`, advice);
  }
}

export function withoutCredentials(url: string): string {
  return url.replace(/(?<=:\/\/)[^/]*@/, '');
}

/** Maven keeps the repository's checksum beside each download. */
function findDamage(file: string): string | undefined {
  const read = (path: string): string => attempt(() => readFileSync(path, 'latin1')) ?? '';
  const content = attempt(() => readFileSync(file));
  if (!content) return undefined;
  // `mvn install` replaces a download, but leaves the download's checksum, which then no longer applies.
  const isInstalled = read(join(dirname(file), '_remote.repositories'))
    .split(/\r?\n/)
    .includes(`${basename(file)}>=`);
  const expected = isInstalled ? undefined : /\b[\da-f]{40}\b/i.exec(read(`${file}.sha1`))?.[0].toLowerCase();
  if (expected)
    return createHash('sha1').update(content).digest('hex') === expected
      ? undefined
      : "it does not match its repository's checksum";
  return file.endsWith('.jar') && content.lastIndexOf(END_OF_ZIP) < 0 ? 'it is not a whole jar' : undefined;
}

function failureAt(file: string, asked: readonly Dependency[], problem: string, advice: string): LocatedFailure {
  const own = asked.filter(({ groupId, artifactId }) => file.includes(`/${join(...groupId.split('.'), artifactId)}/`));
  return failureAtDependency(own.length > 0 ? own : asked, problem, advice);
}
