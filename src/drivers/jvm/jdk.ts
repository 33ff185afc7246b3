import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { installAdvice, notInstalled, requireTool } from '../../prepare/find-tool.ts';
import { type Profile, toolName } from '../../profile/profile.ts';
import { Failure, STATUS } from '../../system/failure.ts';
import { attempt } from '../../system/files.ts';
import { findProgram } from '../../system/find-program.ts';
import type { Probe } from '../../system/probe.ts';

const OLDEST_RELEASE = 17;

export interface Jdk {
  readonly home: string;
  readonly java: string;
  /** The feature release, such as 17. */
  readonly release: number;
  /** Changes when the JDK is upgraded in place. */
  readonly identity: string;
}

/** The JDK of `JAVA_HOME`, else that of the language's tool on PATH. */
export function findJdk(profile: Profile, probe: Probe): Jdk {
  const javaHome = probe.variable('JAVA_HOME');
  const home = javaHome ? probe.realPath(javaHome) : findHomeOnPath(profile, probe);
  const java = home && findProgram([join(home, 'bin/java')], probe);
  if (!home || !java) {
    const advice = 'Point JAVA_HOME at a JDK, or unset it.';
    throw new Failure(`JAVA_HOME is ${javaHome}, which has no bin/java`, advice, STATUS.notFound);
  }
  const orChoose = javaHome ? ', and point JAVA_HOME at it' : '';
  const advice = `${installAdvice(profile.install)}${orChoose}`;
  const release = readRelease(home);
  if (release < OLDEST_RELEASE) {
    const problem = `${profile.name} scripts need JDK ${OLDEST_RELEASE} or later, but ${home} is Java ${release}`;
    throw new Failure(problem, advice, STATUS.cannotRun);
  }
  if (!['javac', 'jar', toolName(profile)].every((tool) => probe.isFile(join(home, 'bin', tool)))) {
    throw new Failure(`${home} is a JRE without the compiler, and a JDK is needed`, advice, STATUS.notFound);
  }
  return {
    home,
    java,
    release,
    // On demand, because the first look at a JDK reads all of it.
    get identity() {
      return [home, ...['bin/java', 'lib/modules', 'release'].map((file) => probe.identity(join(home, file)))].join(
        ' ',
      );
    },
  };
}

function findHomeOnPath(profile: Profile, probe: Probe): string {
  // A lone `java` is looked for so that a JRE can be named as the cause.
  const tool = requireTool([toolName(profile), 'java'], profile, probe).program;
  const home = dirname(dirname(probe.realPath(tool) ?? tool));
  if (probe.isFile(join(home, 'release'))) return home;

  // A version manager's shim, or the stub of macOS. What it picks can change unseen, so nothing is kept.
  probe.isSettled = false;
  const { spawnSync } = process.getBuiltinModule('node:child_process');
  const { stderr } = spawnSync(join(dirname(tool), 'java'), ['-XshowSettings:properties', '-version'], {
    env: probe.start.variables,
    encoding: 'utf8',
  });
  const reported = /^\s*java\.home = (.+)$/m.exec(stderr ?? '')?.[1];
  if (!reported) throw notInstalled(toolName(profile), profile.install);
  return reported;
}

/** Java 8 calls itself 1.8, and its JRE has the file one level up. */
function readRelease(home: string): number {
  const read = (directory: string): string | undefined =>
    attempt(() => readFileSync(join(directory, 'release'), 'utf8'));
  const version = /^JAVA_VERSION="(?:1\.)?(\d+)/m.exec(read(home) ?? read(dirname(home)) ?? '')?.[1];
  if (version) return Number(version);
  throw new Failure(`${home} has no release file, so it is not a JDK`, 'Point JAVA_HOME at a JDK.', STATUS.notFound);
}
