import { join } from 'node:path';
import type { Job } from '../../../prepare/job.ts';
import type { Profile } from '../../../profile/profile.ts';
import { DIRECTIVE_LINE } from '../../../script/directive-line.ts';
import type { Script } from '../../../script/read-script.ts';
import type { Project } from '../../tooling/project.ts';
import { cannotConvert, programNameOf, withoutHead } from '../../tooling/project-files.ts';
import { mavenProject } from '../maven/project.ts';
import { resolveEnvironment } from '../program.ts';
import { type Pair, valuesOf } from '../toolkit/exchange.ts';
import type { Word } from '../toolkit/protocol.ts';
import { Analyzer } from './analyzer.ts';
import { describeWalk } from './editor.ts';
import { compileLibrarySources, jshell, librarySourcesOf, readJshellConfig } from './jshell.ts';

/** The script's snippets become one class. */
export async function jshellProject(profile: Profile, job: Job): Promise<Project> {
  const { script } = job;
  if ((await jshell.prepare(profile, job)).mode === 'live')
    throw cannotConvert(
      script,
      'it needs a file that it makes itself',
      'Have it open only files that exist before it starts.',
    );
  const config = readJshellConfig(profile, job);
  if (valuesOf(config.request, 'keep-going').includes('true'))
    throw cannotConvert(script, 'a Java program cannot go on after an error', 'Leave --keep-going out.');
  const environment = await resolveEnvironment(config, job);
  const { request, jvm } = describeWalk(environment, await compileLibrarySources(config, environment, job), job);
  const onExit = (): void => {};
  const analyzer = Analyzer.join(jvm, onExit);
  const head = script.bytes.toString().slice(0, -withoutHead(script).toString().length || undefined);
  const text = head.replace(/.+/g, '') + withoutHead(script).toString();
  const question: Pair[] = [
    ['ask', 'class' satisfies Word<'Question'>],
    ['directive', DIRECTIVE_LINE.source],
    ['name', classNameOf(script)],
    ['document', ''],
    ['text', text],
    ...request,
    ...config.request,
  ];
  const answer = await analyzer.ask(question).finally(() => analyzer.leave(onExit));
  const [[refusal], [name = ''], [code]] = [
    valuesOf(answer, 'refusal'),
    valuesOf(answer, 'name'),
    valuesOf(answer, 'text'),
  ];
  if (refusal) throw cannotConvert(script, refusal, 'Change that in the script, and export it again.');
  if (code === undefined)
    throw cannotConvert(
      script,
      `the JDK failed on it ${valuesOf(answer, 'fault').join()}`,
      'Please report this as a bug.',
    );
  const main = { path: join(script.directory, `${name}.java`), text: code };
  const libraries = librarySourcesOf(config);
  return mavenProject(
    { config, environment, sources: [main, ...libraries], resources: new Map(), mainClass: name },
    job,
  );
}

/** `word-count` becomes `WordCount`, and `2fa` becomes `ScriptFa`. */
export function classNameOf(script: Script): string {
  return programNameOf(script)
    .replace(/^[\d_]+/, 'Script-')
    .replace(/(?:^|[-_]+)(.?)/g, (_, first: string) => first.toUpperCase());
}
