import type { Job, Prepared } from '../job.ts';
import { compileOnJvm, type Pair } from '../jvm/compile.ts';
import { findJdk, type Jdk } from '../jvm/jdk.ts';
import { type JvmOptions, readJvmOptions, unknownOption } from '../jvm/options.ts';
import type { Profile } from '../profile/profile.ts';

/** Options of the stock tool that choose a display or an engine, which a script has no use for. */
const WITHOUT_EFFECT = ['--feedback', '--execution', '-q', '-s', '-v'];
const OWN = ['--startup', '--no-startup', '--keep-going'];

export function readJshellOptions(profile: Profile, jdk: Jdk, job: Job): { options: JvmOptions; request: Pair[] } {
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
export async function prepareJshell(profile: Profile, job: Job): Promise<Prepared> {
  const jdk = findJdk(profile, job.probe);
  const { options, request } = readJshellOptions(profile, jdk, job);
  const { directory, toolkit, classPath, reported, command } = await compileOnJvm(
    { profile, jdk, options, compilerClass: 'Recorder', request },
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
