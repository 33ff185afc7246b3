import { dirname } from 'node:path';
import { ensureEntry, type Workshop } from '../../cache/entries.ts';
import type { Job } from '../../prepare/job.ts';
import type { Profile } from '../../profile/profile.ts';
import { LocatedFailure } from '../../script/word.ts';
import { caught } from '../../system/failure.ts';
import { resolveClassPath } from './class-path.ts';
import { chooseJdk } from './jbang/choose-jdk.ts';
import { obey, Project } from './jbang/declarations.ts';
import { type Directive, readDirectives } from './jbang/directives.ts';
import { findRefused, type Option, type Refusal, refuse, separateOptions } from './jbang/rejected-options.ts';
import type { Jdk } from './jdk/jdk.ts';
import { readLineOne } from './line-one.ts';
import { requireVersions } from './maven/coordinate.ts';
import type { JvmOptions } from './options.ts';
import type { SourceText } from './source-text.ts';
import { readSourceText } from './source-text.ts';
import { pathsIn } from './toolkit/inputs.ts';

/** What a script asks for, by its options and by the directives in it and in its sources. */
export interface Setting {
  readonly profile: Profile;
  readonly jdk: Jdk;
  /** Those of line 1, the header and the command line. */
  readonly options: JvmOptions;
  readonly project: Project;
  /** The script comes first. */
  readonly sources: readonly SourceText[];
}

const NAMES_RELEASE = /^(--release|--?source|--?target)(=|$)/;
const PICKS_COLLECTOR = /^-XX:\+Use\w+GC$/;

export function textOf({ script }: Job): SourceText {
  return { path: script.path, text: script.bytes.toString() };
}

/** `usedBy` gives the files that a source uses without naming them in a directive. */
export function readSetting(
  profile: Profile,
  options: JvmOptions,
  usedBy: (source: SourceText, directory: string) => string[],
  job: Job,
): Setting {
  const { script, probe } = job;
  const project = new Project();
  const sources = [textOf(job)];
  const seen = new Set([script.path]);
  for (const source of sources) {
    const isScript = source.path === script.path;
    const directory = isScript ? script.directory : dirname(source.path);
    const isNamed = isScript || project.sources.some(({ path }) => path === source.path);
    const written = readDirectives(source);
    for (const directive of isScript ? withLineOne(written, profile, project, job) : written) {
      const failure = caught(() =>
        obey(directive, { project, probe, directory, options: options.forScriptJvm, isScript }),
      );
      if (failure instanceof LocatedFailure && !isNamed) project.warn(directive, failure.problem);
      else if (failure) throw failure;
    }
    for (const path of [...project.sources.map((named) => named.path), ...usedBy(source, directory)]) {
      const text = seen.has(path) ? undefined : readSourceText(path, probe);
      seen.add(path);
      if (text) sources.push(text);
    }
  }
  requireVersions(project.dependencies);
  return { profile, jdk: chooseJdk(profile, project, probe), options, project, sources };
}

/** Puts first what another tool's line 1 asks for. Its main class and its JDK overrule the script's. */
export function withLineOne(
  written: readonly Directive[],
  profile: Profile,
  project: Project,
  { script }: Job,
): Directive[] {
  const { directives, ignored } = readLineOne(script, profile.name);
  const place = { path: script.path, line: 1 };
  for (const word of ignored) project.warn(place, `${word} is not supported, and is ignored`);
  const isOverruled = ({ name }: Directive): boolean =>
    /^(MAIN|JAVA)$/.test(name) && directives.some((own) => own.name === name);
  return [...directives.map((own) => ({ ...own, ...place })), ...written.filter((each) => !isOverruled(each))];
}

/** The options of directives that the JDK does not take. */
export function findRefusedOptions({ project, options, jdk }: Setting): Refusal[] {
  const forCompiler = separateOptions(project.compileOptions);
  const words = [...forCompiler.flatMap(({ value }) => value), ...options.forCompiler];
  const hasPreview = project.hasPreview || words.includes('--enable-preview');
  // javac has previews only of its own release, but says so only once it has something to compile.
  const isForOtherPreview = ({ value }: Option): boolean =>
    hasPreview && NAMES_RELEASE.test(value[0] ?? '') && value.join('=').split('=')[1] !== String(jdk.release);
  return [
    ...findRefused('java', separateOptions(project.runtimeOptions), jdk),
    ...findRefused(
      'javac',
      forCompiler.filter((option) => !isForOtherPreview(option)),
      jdk,
    ),
    ...forCompiler
      .filter(isForOtherPreview)
      .map((option) => refuse(option, `JDK ${jdk.release} has only its own previews`)),
  ];
}

/** The options of directives, then those of the header, which so win. Refused ones become the project's concerns. */
export async function mergeOptions(setting: Setting, { probe }: Job): Promise<JvmOptions> {
  const { project, options, jdk } = setting;
  const written = [project.runtimeOptions, project.compileOptions];
  const recipe = {
    activity: 'trying options',
    key: ['options', jdk.identity, JSON.stringify([written, project.hasPreview, options.forCompiler])],
    async build({ inputs }: Workshop): Promise<Refusal[]> {
      // An option may be refused for a file that it names.
      for (const { value } of separateOptions(written.flat()))
        for (const path of value[0]?.match(/^-(D|Xlog)/) ? [] : pathsIn(value)) inputs.realPath(path);
      return findRefusedOptions(setting);
    },
  };
  const refused = written.flat().length > 0 ? (await ensureEntry(recipe, probe)).result : [];
  project.concerns.push(...refused);
  const isRefused = ({ value }: Option): boolean => refused.some(({ option }) => option === value.join(' '));
  const merge = (lines: readonly Option[], own: readonly string[], exclusive: RegExp): string[] => {
    const isOverruled = ({ value: [name = ''] }: Option): boolean =>
      exclusive.test(name) && own.some((word) => exclusive.test(word));
    const kept = separateOptions(lines).filter((option) => !isRefused(option) && !isOverruled(option));
    return [...(project.hasPreview ? ['--enable-preview'] : []), ...kept.flatMap(({ value }) => value), ...own];
  };
  const forCompiler = merge(project.compileOptions, options.forCompiler, NAMES_RELEASE);
  const forScriptJvm = merge(project.runtimeOptions, options.forScriptJvm, PICKS_COLLECTOR);
  if (forCompiler.includes('--enable-preview')) {
    if (!forCompiler.some((word) => NAMES_RELEASE.test(word))) forCompiler.push(`--source=${jdk.release}`);
    if (!forScriptJvm.includes('--enable-preview')) forScriptJvm.push('--enable-preview');
  }
  const classPath =
    project.jars.length > 0 ? [...resolveClassPath(options.classPath, probe), ...project.jars] : options.classPath;
  return { ...options, classPath, forCompiler, forScriptJvm };
}
