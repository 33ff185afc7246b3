import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { installAdvice } from '../../../prepare/find-tool.ts';
import { type Profile, toolName } from '../../../profile/profile.ts';
import { Failure, STATUS } from '../../../system/failure.ts';
import { attempt } from '../../../system/files.ts';
import { findProgram } from '../../../system/find-program.ts';
import type { Probe } from '../../../system/probe.ts';
import { homebrewJdkHomes } from './homebrew.ts';

export const OLDEST_RELEASE = 17;

export interface Jdk {
  readonly home: string;
  readonly java: string;
  /** The feature release, such as 17. */
  readonly release: number;
  /** Changes when the JDK is upgraded in place. */
  readonly identity: string;
}

/** The JDK of `JAVA_HOME`, else the JDK of the language's tool on PATH, else Homebrew's JDK. */
export function findJdk(profile: Profile, probe: Probe): Jdk {
  const javaHome = probe.variable('JAVA_HOME');
  if (!javaHome) {
    const found = findHomeOnPath(profile, probe) ?? homebrewJdkHomes(probe)[0];
    if (!found) throw new Failure(`${toolName(profile)}: not found`, adviceFor(profile, probe), STATUS.notFound);
    return inspectJdk(found, profile, probe);
  }
  const home = probe.realPath(javaHome);
  if (!home || !probe.isFile(join(home, 'bin/java'))) {
    const advice = 'Point JAVA_HOME at a JDK, or unset it.';
    throw new Failure(`JAVA_HOME is ${javaHome}, which has no bin/java`, advice, STATUS.notFound);
  }
  // JAVA_HOME may be Homebrew's prefix, which holds only links into the real JDK.
  return inspectJdk(
    probe.isFile(join(home, 'release')) ? home : jdkHomeOf(join(home, 'bin/java'), probe),
    profile,
    probe,
  );
}

/** Fails unless scripts can run on the JDK at `home`. */
export function inspectJdk(home: string, profile: Profile, probe: Probe): Jdk {
  const advice = adviceFor(profile, probe);
  const release = readRelease(home);
  if (release < OLDEST_RELEASE) {
    const problem = `${profile.name} scripts need JDK ${OLDEST_RELEASE} or later, but ${home} is Java ${release}`;
    throw new Failure(problem, advice, STATUS.cannotRun);
  }
  const java = findProgram([join(home, 'bin/java')], probe);
  if (!java || !['javac', 'jar', toolName(profile)].every((tool) => probe.isFile(join(home, 'bin', tool)))) {
    throw new Failure(`${home} is a JRE without the compiler, and a JDK is needed`, advice, STATUS.notFound);
  }
  // A digest of lib/modules would take longer than a warm run, so only its size counts. `java` and `release` identify
  // the exact build.
  const modules = probe.watch(join(home, 'lib/modules'))?.size;
  const identity = [home, modules, ...['bin/java', 'release'].map((file) => probe.identity(join(home, file)))];
  return { home, java, release, identity: identity.join(' ') };
}

/** Where macOS keeps JDKs, for all users and for this one. */
export function macJdkFolders(probe: Probe): string[] {
  return [...new Set(['', probe.variable('HOME') ?? ''])].map((base) => `${base}/Library/Java/JavaVirtualMachines`);
}

function adviceFor(profile: Profile, probe: Probe): string {
  const advice = installAdvice(profile.install);
  return probe.variable('JAVA_HOME') ? `${advice}, and point JAVA_HOME at it` : advice;
}

function jdkHomeOf(tool: string, probe: Probe): string {
  return dirname(dirname(probe.realPath(tool) ?? tool));
}

function findHomeOnPath(profile: Profile, probe: Probe): string | undefined {
  // `java` is looked for too, so that the error can say that there is only a JRE.
  const tool = findProgram([toolName(profile), 'java'], probe);
  if (!tool) return undefined;
  const home = jdkHomeOf(tool, probe);
  if (probe.isFile(join(home, 'release'))) return home;

  if (home === '/usr' || probe.isFile(join(home, 'libexec/java_home'))) watchChoiceOfMacStub(probe);
  // A version manager's shim can pick another JDK without any change that we could guard, so nothing is cached.
  else probe.isCacheable = false;
  const { spawnSync } = process.getBuiltinModule('node:child_process');
  const { JAVA_TOOL_OPTIONS, JDK_JAVA_OPTIONS, _JAVA_OPTIONS, ...env } = probe.context.variables;
  const { stderr } = spawnSync(join(dirname(tool), 'java'), ['-XshowSettings:properties', '-version'], {
    env,
    encoding: 'utf8',
  });
  return /^\s*java\.home = (.+)$/m.exec(stderr ?? '')?.[1];
}

/**
 * macOS's stub in /usr/bin picks among the JDKs in two folders, so its answer holds while those folders stay as they
 * are.
 */
function watchChoiceOfMacStub(probe: Probe): void {
  probe.variable('JAVA_VERSION');
  for (const bundle of macJdkFolders(probe).flatMap((folder) => probe.list(folder, ''))) {
    probe.realPath(bundle);
    probe.watch(join(bundle, 'Contents/Home/release'));
  }
}

/** A line of a JDK's `release` file, such as JAVA_VERSION or OS_ARCH. */
export function releaseProperty({ home }: Jdk, name: string): string | undefined {
  const text = attempt(() => readFileSync(join(home, 'release'), 'utf8')) ?? '';
  return new RegExp(`^${name}="(.+)"`, 'm').exec(text)?.[1];
}

/** Java 8 calls itself 1.8, and its JRE has the `release` file one folder up. */
function readRelease(home: string): number {
  const read = (directory: string): string | undefined =>
    attempt(() => readFileSync(join(directory, 'release'), 'utf8'));
  const version = /^JAVA_VERSION="(?:1\.)?(\d+)/m.exec(read(home) ?? read(dirname(home)) ?? '')?.[1];
  if (version) return Number(version);
  throw new Failure(`${home} has no release file, so it is not a JDK`, 'Point JAVA_HOME at a JDK.', STATUS.notFound);
}
