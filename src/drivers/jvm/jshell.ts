import type { Job, Prepared } from '../../prepare/job.ts';
import type { Profile } from '../../profile/profile.ts';
import type { Driver } from '../driver.ts';
import { compileOnJvm, type Pair } from './compile.ts';
import { readDependencies } from './dependencies.ts';
import { findJdk, type Jdk } from './jdk.ts';
import { type JvmOptions, readJvmOptions, unknownOption } from './options.ts';

/** Options of the stock tool that choose a display or an engine, which a script has no use for. */
const WITHOUT_EFFECT = ['--feedback', '--execution', '-q', '-s', '-v'];
const OWN = ['--startup', '--no-startup', '--keep-going'];

export const jshell: Driver = {
  locate: (profile, probe) => findJdk(profile, probe).java,
  check(profile, job) {
    const jdk = findJdk(profile, job.probe);
    readDependencies(job.script);
    readJshellOptions(profile, jdk, job);
  },
  prepare,
};

function readJshellOptions(profile: Profile, jdk: Jdk, job: Job): { options: JvmOptions; request: Pair[] } {
  let startup: string[] | undefined;
  let keepsGoing = false;
  const options = readJvmOptions(profile, jdk, job, (option) => {
    if (option.name === '--startup') startup = [...(startup ?? []), option.value ?? ''];
    else if (option.name === '--no-startup') startup = [];
    else if (option.name === '--keep-going') keepsGoing = true;
    else if (!WITHOUT_EFFECT.includes(option.name)) throw unknownOption(option, [...OWN, ...WITHOUT_EFFECT], job);
  });
  const request: Pair[] = [
    ...(startup ?? ['DEFAULT']).map((file): Pair => ['startup', file]),
    ['keep-going', String(keepsGoing)],
  ];
  return { options, request };
}

/** Records what JShell would have its runtime do, and replays that in a plain JVM. */
async function prepare(profile: Profile, job: Job): Promise<Prepared> {
  const jdk = findJdk(profile, job.probe);
  const { options, request } = readJshellOptions(profile, jdk, job);
  const { directory, toolkit, classPath, reported, command } = await compileOnJvm(
    { profile, jdk, options, compilerClass: 'jshell.record.Recorder', request },
    job,
  );
  // -javaagent would do the same, but it also turns off the JVM's archived module graph, which costs 50 ms.
  const agent = reported('needs-agent').length > 0 ? [`-agentlib:instrument=${toolkit.agent}`] : [];
  const main = ['-cp', [toolkit.runtime, ...classPath].join(':'), 'shebangrun.runtime.Machine', directory];
  return {
    command: command([...reported('jvm-option'), ...agent, ...main]),
    mode: reported('goes-live').length > 0 ? 'live' : 'replay',
  };
}
