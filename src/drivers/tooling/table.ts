import type { DriverName, Profile } from '../../profile/profile.ts';
import { configureRustAnalyzer, readCargoDeclarations } from '../cargo/editor.ts';
import { cargoVersions } from '../cargo/libraries/named-versions.ts';
import { cargoProject } from '../cargo/project/project.ts';
import { configureClangd } from '../cc/editor.ts';
import { makeProject } from '../cc/project/project.ts';
import { configureGopls, readGoDeclarations } from '../go/editor.ts';
import { goVersions } from '../go/libraries/named-versions.ts';
import { goProject } from '../go/project/project.ts';
import { configureJdtls, readJavaDeclarations } from '../jvm/java/editor.ts';
import { readJavaConfig } from '../jvm/java/java.ts';
import { javaProject } from '../jvm/java/project.ts';
import { configureJshell } from '../jvm/jshell/editor.ts';
import { readJshellConfig } from '../jvm/jshell/jshell.ts';
import { jshellProject } from '../jvm/jshell/project.ts';
import { readKotlinOptions } from '../jvm/kotlin/options.ts';
import { readKotlinConfig } from '../jvm/kotlin/read-config.ts';
import { mavenVersions } from '../jvm/releases/named-versions.ts';
import { configurePoly } from '../poly/editor.ts';
import { findUncalledMain } from '../poly/script/uncalled-main.ts';
import type { Tooling } from './tooling.ts';

/** This is separate from the table of drivers, so that a run of a script does not load this code. */
const TOOLING: Readonly<Partial<Record<DriverName, Partial<Tooling>>>> = {
  jshell: {
    backend: configureJshell,
    project: jshellProject,
    versions: (profile, job) => mavenVersions(readJshellConfig(profile, job), job),
  },
  java: {
    backend: configureJdtls,
    declarations: readJavaDeclarations,
    project: javaProject,
    versions: (profile, job) => mavenVersions(readJavaConfig(profile, job), job),
  },
  kotlin: { versions: (profile, job) => mavenVersions(readKotlinConfig(profile, readKotlinOptions(job), job), job) },
  poly: { backend: configurePoly, uncalledMain: findUncalledMain },
  cc: { backend: configureClangd, project: makeProject },
  go: { backend: configureGopls, declarations: readGoDeclarations, project: goProject, versions: goVersions },
  cargo: {
    backend: configureRustAnalyzer,
    declarations: readCargoDeclarations,
    project: cargoProject,
    versions: cargoVersions,
  },
};

export function toolingOf(profile: Pick<Profile, 'driver'> | undefined): Partial<Tooling> {
  return (profile?.driver && TOOLING[profile.driver]) ?? {};
}
