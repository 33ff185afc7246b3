import type { Profile } from '../../../profile/profile.ts';
import { FailureWithLookUp } from '../../../script/looked-up-advice.ts';
import type { Probe } from '../../../system/probe.ts';
import { chooseJdk } from '../jbang/choose-jdk.ts';
import type { Declarations } from '../jbang/declarations.ts';
import { isBillOfMaterials } from '../maven/coordinate.ts';
import { listVersions } from './list-versions.ts';
import { newestStable } from './stable.ts';

/** Refuses a library without a version, unless a bill of materials may supply one. */
export function requireVersions(declared: Declarations, profile: Profile, probe: Probe): void {
  const hasBillOfMaterials = declared.dependencies.some(isBillOfMaterials);
  const incomplete = declared.dependencies.find(
    (dependency) => !dependency.version && (!hasBillOfMaterials || isBillOfMaterials(dependency)),
  );
  if (!incomplete) return;
  const { groupId, artifactId, coordinate, portable } = incomplete;
  const offerNewest = async (): Promise<string | undefined> => {
    const jdk = chooseJdk(profile, declared, probe);
    const [listed = []] = await listVersions([incomplete], declared.repositories, jdk, probe);
    const newest = newestStable(listed);
    const rest = portable.slice(`${groupId}:${artifactId}`.length).replace(/^:/, '');
    return newest && `For the newest release, write ${groupId}:${artifactId}:${newest}${rest}`;
  };
  const advice = 'Write it as group:artifact:version.';
  throw new FailureWithLookUp(incomplete, `${coordinate} has no version`, advice, offerNewest);
}
