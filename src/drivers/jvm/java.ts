import { join } from 'node:path';
import type { Job, Prepared } from '../../prepare/job.ts';
import type { Profile } from '../../profile/profile.ts';
import type { Driver } from '../driver.ts';
import { compileOnJvm } from './compile.ts';
import { readDependencies } from './dependencies.ts';
import { findJdk } from './jdk.ts';
import { readJvmOptions } from './options.ts';

/** Options that javac would reject, and that can only be meant for the script's JVM. */
const FOR_SCRIPT_JVM = /^(-D|-X(mx|ms|ss)|-XX:|-(ea|da|enableassertions|disableassertions)(:|$)|--add-opens(=|$))/;

export const java: Driver = {
  locate: (profile, probe) => findJdk(profile, probe).java,
  check(profile, job) {
    findJdk(profile, job.probe);
    readDependencies(job.script);
  },
  prepare,
};

async function prepare(profile: Profile, job: Job): Promise<Prepared> {
  const jdk = findJdk(profile, job.probe);
  const options = readJvmOptions(profile, jdk, job, ({ word, name, value }, sorted) => {
    const words = value === undefined ? [word.text] : [name, value];
    (FOR_SCRIPT_JVM.test(word.text) ? sorted.forScriptJvm : sorted.forCompiler).push(...words);
  });
  const { directory, toolkit, classPath, reported, command } = await compileOnJvm(
    { profile, jdk, options, compilerClass: 'source.SourceCompiler', request: [] },
    job,
  );
  const fullClassPath = [toolkit.runtime, join(directory, 'classes'), ...classPath].join(':');
  const [mainClass = ''] = reported('main-class');
  return { command: command(['-cp', fullClassPath, 'shebangrun.runtime.MainCaller', mainClass]), mode: 'compiled' };
}
