import type { DriverName, Profile } from '../profile/profile.ts';
import { viewRust } from './cargo/editor.ts';
import { cargoProject } from './cargo/project.ts';
import { viewC } from './cc/editor.ts';
import { makeProject } from './cc/project.ts';
import { viewGo } from './go/editor.ts';
import { goProject } from './go/project.ts';
import { viewJava } from './jvm/java/editor.ts';
import { javaProject } from './jvm/java/project.ts';
import { viewJshell } from './jvm/jshell/editor.ts';
import { jshellProject } from './jvm/jshell/project.ts';
import type { Authoring } from './tooling.ts';

/** Apart from the drivers' own table, which is on the way to a script. */
const AUTHORING: Readonly<Partial<Record<DriverName, Authoring>>> = {
  jshell: { view: viewJshell, project: jshellProject },
  java: { view: viewJava, project: javaProject },
  cc: { view: viewC, project: makeProject },
  go: { view: viewGo, project: goProject },
  cargo: { view: viewRust, project: cargoProject },
};

export function authoringOf(profile: Profile | undefined): Partial<Authoring> {
  return (profile?.driver && AUTHORING[profile.driver]) ?? {};
}
