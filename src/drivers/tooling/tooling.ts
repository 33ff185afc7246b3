import type { Job } from '../../prepare/job.ts';
import type { Profile } from '../../profile/profile.ts';
import type { Script } from '../../script/read-script.ts';
import type { BackendConfig, EditorJob } from './backend.ts';
import type { Project } from './project.ts';
import type { NamedVersions } from './releases.ts';

/** What a language offers to the person who writes a script. A run of a script uses none of this. */
export interface Tooling {
  /** Configures the backend that answers an editor's requests for a script. It downloads nothing. */
  backend(profile: Profile, editorJob: EditorJob): Promise<BackendConfig | undefined>;
  /**
   * What a script declares below its header, such as its crates, that makes a backend run other code. Trust depends on
   * this staying the same.
   */
  declarations?(script: Script): unknown;
  /** The line on which a script declares a `main` that nothing will call. */
  uncalledMain?(job: Job): number | undefined;
  /** The script as a project of its ecosystem's own tool, or a failure with the reason why there can be none. */
  project(profile: Profile, job: Job, destination: string): Promise<Project>;
  /** The libraries that a script requests at a single version. */
  versions?(profile: Profile, job: Job): NamedVersions | Promise<NamedVersions>;
}
