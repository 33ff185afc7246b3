import { dirname } from 'node:path';
import { type BuildContext, ensureEntry } from '../../cache/entries.ts';
import type { Job } from '../../prepare/job.ts';
import type { Profile } from '../../profile/profile.ts';
import type { UnreadSource } from '../../script/lock-file.ts';
import { LocatedFailure } from '../../script/word.ts';
import { caught } from '../../system/failure.ts';
import { resolveClassPath } from './class-path.ts';
import { chooseJdk } from './jbang/choose-jdk.ts';
import { applyDirective, Declarations, type DirectiveContext } from './jbang/declarations.ts';
import { type Directive, readDirectives } from './jbang/directives.ts';
import {
  type DirectiveOption,
  findRejected,
  type RejectedOption,
  reject,
  separateOptions,
} from './jbang/rejected-options.ts';
import type { Jdk } from './jdk/jdk.ts';
import { readLineOne } from './line-one.ts';
import type { JvmOptions } from './options.ts';
import { requireVersions } from './releases/missing-version.ts';
import { readSourceText, type SourceText } from './source-text.ts';
import { pathsIn } from './toolkit/inputs.ts';

/** What a script asks for, by its options and by the directives in it and in its sources. */
export interface JvmConfig {
  readonly profile: Profile;
  readonly jdk: Jdk;
  /** The options of line 1, the header and the command line. */
  readonly options: JvmOptions;
  readonly declared: Declarations;
  /** The script comes first. */
  readonly sources: readonly SourceText[];
}

export const NAMES_RELEASE = /^(--release|--?source|--?target)(=|$)/;
const PICKS_COLLECTOR = /^-XX:\+Use\w+GC$/;

export function textOf({ script }: Job): SourceText {
  return { path: script.path, text: script.bytes.toString() };
}

/** `usedBy` gives the files that a source uses without naming them in a directive. */
export function readJvmConfig(
  profile: Profile,
  options: JvmOptions,
  usedBy: (source: SourceText, directory: string) => (string | UnreadSource)[],
  job: Job,
): JvmConfig {
  const { script, probe } = job;
  const declared = new Declarations();
  const sources = [textOf(job)];
  const seen = new Set([script.path]);
  const add = (used: string | UnreadSource): void => {
    if (typeof used !== 'string') declared.unread.push(used);
    else if (!seen.has(used)) {
      seen.add(used);
      const text = readSourceText(used, probe);
      if (text) sources.push(text);
      else declared.unread.push({ path: used, line: 1, problem: 'this file cannot be read' });
    }
  };
  for (const source of sources) {
    const isScript = source.path === script.path;
    const directory = isScript ? script.directory : dirname(source.path);
    const isNamed = isScript || declared.sources.some(({ path }) => path === source.path);
    const apply = isNamed ? applyDirective : applyOrWarn;
    const written = readDirectives(source);
    for (const directive of isScript ? withLineOne(written, profile, declared, job) : written)
      apply(directive, { declared, probe, directory, options: options.forScriptJvm, isScript });
    [...declared.sources.map((named) => named.path), ...usedBy(source, directory)].forEach(add);
  }
  requireVersions(declared, profile, probe);
  return { profile, jdk: chooseJdk(profile, declared, probe), options, declared, sources };
}

/** For a source that no directive names. The script may not really use it, so a bad directive is only a warning. */
function applyOrWarn(directive: Directive, context: DirectiveContext): void {
  const failure = caught(() => applyDirective(directive, context));
  if (!failure) return;
  if (!(failure instanceof LocatedFailure)) throw failure;
  context.declared.warn(directive, failure.problem);
  context.declared.unread.push({ ...directive, problem: failure.problem, isExpected: true });
}

/**
 * Puts the directives that another tool's line 1 implies before the script's own. A main class or a JDK on line 1
 * overrules the script's.
 */
export function withLineOne(
  written: readonly Directive[],
  profile: Profile,
  declared: Declarations,
  { script }: Job,
): Directive[] {
  const { directives, ignored } = readLineOne(script, profile.name);
  const place = { path: script.path, line: 1 };
  for (const word of ignored) declared.warn(place, `${word} is not supported, and is ignored`);
  const isOverruled = ({ name }: Directive): boolean =>
    /^(MAIN|JAVA)$/.test(name) && directives.some((own) => own.name === name);
  return [...directives.map((own) => ({ ...own, ...place })), ...written.filter((each) => !isOverruled(each))];
}

/** The files that a script lacks, except those that may be absent and those whose directive already has a warning. */
export function findMissingFiles({ declared: { unread, warnings } }: JvmConfig): UnreadSource[] {
  return unread.filter(
    ({ path, line, isExpected }) => !isExpected && !warnings.some((each) => each.path === path && each.line === line),
  );
}

/** The options of directives that the JDK does not take. */
export function findRejectedOptions({ declared, options, jdk }: JvmConfig): RejectedOption[] {
  const forCompiler = separateOptions(declared.compileOptions);
  const words = [...forCompiler.flatMap(({ value }) => value), ...options.forCompiler];
  const hasPreview = declared.hasPreview || words.includes('--enable-preview');
  // javac has previews only for its own release. Trying the options does not reveal that, because javac complains only
  // once it has something to compile.
  const isForOtherPreview = ({ value }: DirectiveOption): boolean =>
    hasPreview && NAMES_RELEASE.test(value[0] ?? '') && value.join('=').split('=')[1] !== String(jdk.release);
  return [
    ...findRejected('java', separateOptions(declared.runtimeOptions), jdk),
    ...findRejected(
      'javac',
      forCompiler.filter((option) => !isForOtherPreview(option)),
      jdk,
    ),
    ...forCompiler
      .filter(isForOtherPreview)
      .map((option) => reject(option, `JDK ${jdk.release} has only its own previews`)),
  ];
}

/**
 * The options of directives, followed by the options of the header, which therefore win. An option of a directive that
 * the JDK rejects becomes a warning.
 */
export async function mergeOptions(config: JvmConfig, { probe }: Job): Promise<JvmOptions> {
  const { declared, options, jdk } = config;
  const written = [declared.runtimeOptions, declared.compileOptions];
  const spec = {
    activity: 'trying options',
    key: ['options', jdk.identity, JSON.stringify([written, declared.hasPreview, options.forCompiler])],
    async build({ inputs }: BuildContext): Promise<RejectedOption[]> {
      // The JDK may refuse an option because of a file that the option names, so those files are guarded.
      for (const { value } of separateOptions(written.flat()))
        for (const path of value[0]?.match(/^-(D|Xlog)/) ? [] : pathsIn(value)) inputs.realPath(path);
      return findRejectedOptions(config);
    },
  };
  const rejected = written.flat().length > 0 ? (await ensureEntry(spec, probe)).result : [];
  declared.warnings.push(...rejected);
  const combined = combineOptions(config, rejected);
  const classPath =
    declared.jars.length > 0 ? [...resolveClassPath(options.classPath, probe), ...declared.jars] : options.classPath;
  return { ...options, classPath, ...combined };
}

/** A collector or a release in the header replaces a directive's, because the JDK's tools refuse to be given both. */
export function combineOptions(
  { declared, options, jdk }: JvmConfig,
  rejected: readonly RejectedOption[],
): Pick<JvmOptions, 'forCompiler' | 'forScriptJvm'> {
  const isRejected = ({ value }: DirectiveOption): boolean => rejected.some(({ option }) => option === value.join(' '));
  const merge = (lines: readonly DirectiveOption[], own: readonly string[], exclusive: RegExp): string[] => {
    const isOverruled = ({ value: [name = ''] }: DirectiveOption): boolean =>
      exclusive.test(name) && own.some((word) => exclusive.test(word));
    const kept = separateOptions(lines).filter((option) => !isRejected(option) && !isOverruled(option));
    return [...(declared.hasPreview ? ['--enable-preview'] : []), ...kept.flatMap(({ value }) => value), ...own];
  };
  const forCompiler = merge(declared.compileOptions, options.forCompiler, NAMES_RELEASE);
  const forScriptJvm = merge(declared.runtimeOptions, options.forScriptJvm, PICKS_COLLECTOR);
  if (forCompiler.includes('--enable-preview')) {
    if (!forCompiler.some((word) => NAMES_RELEASE.test(word))) forCompiler.push(`--source=${jdk.release}`);
    if (!forScriptJvm.includes('--enable-preview')) forScriptJvm.push('--enable-preview');
  }
  return { forCompiler, forScriptJvm };
}
