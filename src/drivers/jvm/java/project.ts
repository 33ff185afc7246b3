import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { placesAbove } from '../../../prepare/inputs/declared.ts';
import type { Job } from '../../../prepare/job.ts';
import type { Profile } from '../../../profile/profile.ts';
import { withBlankShebang } from '../../../script/first-line.ts';
import { attempt } from '../../../system/files.ts';
import type { Project } from '../../tooling/project.ts';
import { cannotConvert, withoutHead } from '../../tooling/project-files.ts';
import { noteLeftBehind, resourcesBeside, settingsBeside } from '../export/resources.ts';
import { mavenProject } from '../maven/project.ts';
import { resolveEnvironment } from '../program.ts';
import { codeOf, declaredTypes, type SourceText } from '../source-text.ts';
import { compileJava, readJavaConfig, requestFor } from './java.ts';

export async function javaProject(profile: Profile, job: Job): Promise<Project> {
  const { script } = job;
  const config = readJavaConfig(profile, job);
  const { sourceRoot, sources } = config;
  const environment = await resolveEnvironment(config, job);
  const request = requestFor(config, job);
  const source = { path: script.path, bytes: withBlankShebang(script) };
  const [mainClass] = (await compileJava(environment, { source, request, warnings: '' }, job)).reported('main-class');
  if (!mainClass) throw cannotConvert(script, 'it is empty', 'Write its main method first.');

  const rename = (one: SourceText, text: string): SourceText => {
    const { all, exported } = topLevelTypes(one);
    // The simple name of the outermost class. That name may itself end in a dollar, as `Script$` does.
    const main = mainClass.replace(/.*\.|\$.+/g, '');
    // The class of a compact source file is named after the file, so the file must get the name of the main class.
    const isCompact = one.path === script.path && !sources.some((other) => topLevelTypes(other).all.includes(main));
    const name = isCompact ? main : (exported[0] ?? (all.includes(main) ? main : all[0]));
    return { path: name ? `${name}.java` : one.path, text };
  };
  const named = sources.map((one) =>
    rename(one, one.path === script.path ? withoutHead(script).toString() : one.text.replace(/^#!.*\n/, '')),
  );
  const hasLibraries = environment.classPath.length > 0;
  const resources = new Map([
    ...(hasLibraries ? settingsBeside(sourceRoot) : []),
    ...resourcesBeside(sourceRoot, sources),
  ]);
  const hasLombok = environment.libraries.some(({ name }) => name === 'org.projectlombok:lombok');
  const lombok = hasLombok && lombokSettings(script.directory);
  const taken = [
    script.path,
    join(sourceRoot, 'lombok.config'),
    ...resources.values(),
    ...config.declared.files.values(),
  ];
  const notes = noteLeftBehind(sourceRoot, taken);
  const project = mavenProject({ config, environment, sources: named, resources, mainClass, notes }, job);
  return { ...project, files: new Map([...project.files, ...(lombok ? [['lombok.config', lombok] as const] : [])]) };
}

/**
 * Lombok's settings of the script's folder and of the folders above it, as one file. The nearest settings come last,
 * and so win.
 */
export function lombokSettings(directory: string): string {
  const texts = placesAbove(directory, ['lombok.config']).flatMap(
    (file) => attempt(() => readFileSync(file, 'utf8')) ?? [],
  );
  const last = texts.findIndex((text) => /^\s*config\.stopBubbling\s*=\s*true/im.test(text));
  return texts
    .slice(0, last + 1 || undefined)
    .reverse()
    .join('\n');
}

/** `exported` has the public types. */
export function topLevelTypes(source: SourceText): { all: string[]; exported: string[] } {
  let outer = codeOf(source);
  for (let before = ''; before !== outer; ) [before, outer] = [outer, outer.replace(/\{[^{}]*\}/g, ';')];
  const heads = outer.replace(/\([^)]*\)/g, ' ').split(';');
  return {
    all: heads.flatMap(declaredTypes),
    exported: heads.filter((head) => /\bpublic\b/.test(head)).flatMap(declaredTypes),
  };
}
