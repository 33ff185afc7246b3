import { readFileSync } from 'node:fs';
import { decode } from '../invocation/decode.ts';
import { errorReason, Failure } from '../system/failure.ts';
import { readAsset } from '../system/installation.ts';
import type { Probe } from '../system/probe.ts';
import type { Profile, Resource } from './profile.ts';

/** The text of a prelude or template. */
export function readResource(resource: Resource, profile: Profile, probe: Probe): string {
  if ('text' in resource) return resource.text;
  if ('asset' in resource) return readAsset(resource.asset);
  try {
    probe.watch(resource.file);
    return decode(readFileSync(resource.file)).bytes.toString();
  } catch (error) {
    const key = resource === profile.prelude ? 'prelude' : 'template';
    throw new Failure(
      `${profile.file}: key ${key}.file names ${resource.file}: ${errorReason(error)}`,
      'A relative path is looked for beside the profile.',
    );
  }
}
