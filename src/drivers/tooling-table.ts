import type { DriverName, Profile } from '../profile/profile.ts';
import { configureRustAnalyzer, readCargoDeclarations } from './cargo/editor.ts';
import { cargoProject } from './cargo/project.ts';
import { configureClangd } from './cc/editor.ts';
import { makeProject } from './cc/project.ts';
import { configureGopls, readGoDeclarations } from './go/editor.ts';
import { goProject } from './go/project.ts';
import { configureJdtls, readJavaDeclarations } from './jvm/java/editor.ts';
import { javaProject } from './jvm/java/project.ts';
import { configureJshell } from './jvm/jshell/editor.ts';
import { jshellProject } from './jvm/jshell/project.ts';
import { configurePoly } from './poly/editor.ts';
import { findUncalledMain } from './poly/script/uncalled-main.ts';
import type { Tooling } from './tooling.ts';

/** Apart from the drivers' own table, which is on the way to a script. */
const TOOLING: Readonly<Partial<Record<DriverName, Partial<Tooling>>>> = {
  jshell: { backend: configureJshell, project: jshellProject },
  java: { backend: configureJdtls, declarations: readJavaDeclarations, project: javaProject },
  poly: { backend: configurePoly, uncalledMain: findUncalledMain },
  cc: { backend: configureClangd, project: makeProject },
  go: { backend: configureGopls, declarations: readGoDeclarations, project: goProject },
  cargo: { backend: configureRustAnalyzer, declarations: readCargoDeclarations, project: cargoProject },
};

export function toolingOf(profile: Profile | undefined): Partial<Tooling> {
  return (profile?.driver && TOOLING[profile.driver]) ?? {};
}
