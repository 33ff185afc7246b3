import { join } from 'node:path';
import type { Job } from '../../../prepare/job.ts';
import type { Profile } from '../../../profile/profile.ts';
import { cannotConvert, programNameOf, withoutHead } from '../../project-files.ts';
import type { Project } from '../../tooling.ts';
import { mavenProject } from '../maven/project.ts';
import { resolveEnvironment } from '../program.ts';
import { type Pair, valuesOf } from '../toolkit/exchange.ts';
import { Analyzer } from './analyzer.ts';
import { asClass, type Snippet } from './as-class.ts';
import { describeWalk } from './editor.ts';
import { compileLibrarySources, jshell, librarySourcesOf, readJshellConfig } from './jshell.ts';

/** These change what earlier lines mean, or what later ones are compiled with. */
const NOT_IN_A_CLASS = /^\/(d|en|re)/;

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
    ['ask', 'list'],
    ['document', ''],
    ['text', text],
    ['before-cursor', ''],
    ...request,
    ...config.request,
  ];
  const answer = await analyzer.ask(question).finally(() => analyzer.leave(onExit));
  if (valuesOf(answer, 'listed').length === 0)
    throw cannotConvert(
      script,
      `JShell failed on it ${valuesOf(answer, 'fault').join()}`,
      'Please report this as a bug.',
    );
  const command = valuesOf(answer, 'command').find((line) => NOT_IN_A_CLASS.test(line));
  if (command)
    throw cannotConvert(
      script,
      `a Java class has nothing like ${command.trim()}`,
      'Do without it; a class path can go in a header line.',
    );

  const [places = [], ...columns] = ['place', 'kind', 'name', 'type', 'text', 'lead'].map((key) =>
    valuesOf(answer, key),
  );
  const snippets = places.map((place, index): Snippet => {
    const [kind = '', name = '', type = '', code = '', lead = ''] = columns.map((column) => column[index]);
    return {
      place,
      kind,
      name,
      type,
      text: code,
      lead: lead.replace(/^.*\n?/, (rest) => rest.trimStart()).replace(/^\/\/[A-Z_]{4,} .*\n/gm, ''),
    };
  });
  let name = programNameOf(script)
    .replace(/^[\d_]+/, 'Script-')
    .replace(/(?:^|[-_]+)(.?)/g, (_, first: string) => first.toUpperCase());
  while (snippets.some(({ text: code }) => code.includes(name))) name += 'Script';
  const main = { path: join(script.directory, `${name}.java`), text: asClass(name, snippets, script) };
  const libraries = librarySourcesOf(config);
  return mavenProject(
    { config, environment, sources: [main, ...libraries], resources: new Map(), mainClass: name },
    job,
  );
}
