import { basename, dirname, resolve } from 'node:path';
import type { Job } from '../../../prepare/job.ts';
import type { Profile } from '../../../profile/profile.ts';
import { otherToolOfScript, withBlankShebang } from '../../../script/first-line.ts';
import type { SourceLine } from '../../../script/warning.ts';
import { LocatedFailure } from '../../../script/word.ts';
import { splitQuoted } from '../../../system/words.ts';
import { withLineOne } from '../config.ts';
import { chooseJdk } from '../jbang/choose-jdk.ts';
import { applyDirective, Declarations, type DirectiveContext, type Located } from '../jbang/declarations.ts';
import { type Directive, readDirectives, splitList } from '../jbang/directives.ts';
import { findFiles } from '../jbang/globs.ts';
import { requireVersions } from '../releases/missing-version.ts';
import { readSourceText, type SourceText } from '../source-text.ts';
import { type Annotation, takeAnnotations } from './annotations.ts';
import { runsOn } from './compiler.ts';
import type { KotlinConfig, KotlinSource } from './config.ts';
import { packageOf, shareImports } from './includes.ts';
import { addKotlinOptions, annotationOf, isForKscript, takeClassPath, unindentComments } from './kscript.ts';
import { hasStatements, hasUncalledMain, maskSource } from './lexical.ts';
import { addDependencies, addRepositories } from './libraries.ts';
import type { KotlinOptions } from './options.ts';
import { lockedVersion } from './version.ts';

const KIND = /(\.main\.kts|\.kts|\.kt)$/;
const USES_MAIN_KTS = /\b(__FILE__|ScriptFileLocation|mainKts|kotlin\.script\.experimental)\b/;

export function readKotlinConfig(profile: Profile, options: KotlinOptions, job: Job): KotlinConfig {
  const { script, probe } = job;
  const name = [script.path, script.name].map((path) => basename(path)).find((known) => KIND.test(known));
  const kind = options.kind ?? KIND.exec(name ?? '')?.[0] ?? (options.isScript ? '.kts' : undefined);
  const reader = new Reader(profile, options, job);
  reader.read({ path: script.path, text: withBlankShebang(script).toString() }, name, kind, false);
  const { declared, sources, version, files } = reader;
  requireVersions(declared, profile, probe);
  const fixed = version?.value ?? lockedVersion(job);
  return {
    profile,
    jdk: chooseJdk(profile, declared, probe, (jdk) => !fixed || runsOn(fixed, jdk)),
    options: { ...options, classPath: [...(options.classPath ?? []), ...files], forCompiler: [] },
    declared,
    sources: isForKscript(script) ? shareImports(sources) : sources,
    version,
    compilerOptions: [...reader.compilerOptions, ...options.forCompiler],
    isMainKts: kind === '.main.kts',
  };
}

/** Obeys the directives and annotations of a script, and of each source that they name. */
class Reader {
  readonly declared = new Declarations();
  readonly sources: KotlinSource[] = [];
  readonly files: string[] = [];
  readonly compilerOptions: string[] = [];
  version: Located<string> | undefined;
  readonly #profile: Profile;
  readonly #options: KotlinOptions;
  readonly #job: Job;
  /** A file that is still being read has no copy yet. */
  readonly #copies = new Map<string, string | undefined>();

  constructor(profile: Profile, options: KotlinOptions, job: Job) {
    this.#profile = profile;
    this.#options = options;
    this.#job = job;
  }

  read(source: SourceText, name: string | undefined, kind: string | undefined, isImported: boolean): void {
    const { script, probe } = this.#job;
    const number = this.#copies.size;
    this.#copies.set(source.path, undefined);
    const isScript = number === 0;
    const directory = isScript ? script.directory : dirname(source.path);
    const context = { declared: this.declared, probe, directory, options: this.#options.forScriptJvm, isScript };
    const masked = maskSource(source.text);
    const isKscript = isForKscript(script);
    const isKt = kind === undefined ? isScript && hasUncalledMain(masked) : kind === '.kt';
    const written = readDirectives({
      path: source.path,
      text: isKscript ? unindentComments(masked) : masked.lineComments,
    });
    const isForJbang = isScript && otherToolOfScript(script)?.name === 'jbang';
    for (const directive of isForJbang ? withLineOne(written, this.#profile, this.declared, this.#job) : written)
      this.#applyDirective(directive, context);

    const rest = takeAnnotations(source, masked.code, isKscript);
    const annotations = [...rest.annotations, ...(isKscript ? written.flatMap(annotationOf) : [])].sort(
      (one, other) => one.line - other.line,
    );
    const named = (wanted: Annotation['name']): Annotation[] => annotations.filter(({ name }) => name === wanted);
    const imported = named('Import').flatMap((annotation) => this.#import(annotation, isKt, context));
    // Under kscript, a file also sees what was included before it.
    const earlier = this.sources.filter((each) => each.isImported).map((each) => each.copy);
    const imports = (isKscript && !isKt ? earlier : imported).map(
      (copy) => `@file:Import(${JSON.stringify(`../${copy}`).replaceAll('$', '\\$')}) `,
    );
    const text = [...new Set(imports)].join('') + rest.text.replace(/^#!.*/, '');
    for (const annotation of named('Repository')) addRepositories(annotation, context, isKscript);
    for (const annotation of named('DependsOn')) this.files.push(...addDependencies(annotation, context, isKscript));
    // kscript has an option and its value in one string, and its -J only tunes the compiler's JVM.
    const words = named('CompilerOptions')
      .flatMap(({ values }) => values)
      .flatMap((word) => (isKscript || /^-[\w-]+\s/.test(word) ? splitQuoted(word) : word));
    this.compilerOptions.push(
      ...(isKscript ? takeClassPath(words, this.files).filter((word) => !word.startsWith('-J')) : words),
    );
    for (const annotation of named('KotlinOptions')) addKotlinOptions(annotation, this.declared, this.files);
    // kscript looks for that class in the file's package.
    const prefix = packageOf(masked.code)?.concat('.') ?? '';
    for (const { path, line, values } of named('EntryPoint'))
      applyDirective({ path, line, name: 'MAIN', value: prefix + values.join() }, context);

    const needsMainKts = kind === '.main.kts' || imports.length > 0 || USES_MAIN_KTS.test(masked.allCode);
    // The class is named after the file, and a script called `list` must not hide `List`.
    const stem = name?.replace(KIND, '') || `${basename(source.path).replace(/\W/g, '_')}_script`;
    // kscript makes no class of an included script, so that name may be in use.
    const suffix = isKscript && isImported ? `_${number}` : '';
    // The compiler takes files in the order of their paths, and may crash on a class of a script that it has yet to take.
    const folder = String(this.sources.length).padStart(4, '0');
    const copy = `${folder}/${stem}${suffix}${isKt ? '.kt' : needsMainKts ? '.main.kts' : '.kts'}`;
    this.#copies.set(source.path, copy);
    this.sources[isScript ? 'unshift' : 'push']({ path: source.path, text, copy, isImported });
  }

  #applyDirective(directive: Directive, context: DirectiveContext): void {
    const { name, value } = directive;
    if (name === 'KOTLIN') this.#askForVersion(directive);
    else if (name === 'COMPILE_OPTIONS') this.compilerOptions.push(...splitQuoted(value));
    else if (name === 'JAVAC_OPTIONS' || name === 'PREVIEW')
      this.declared.warn(directive, `//${name} is ignored, because this is not Java`);
    else if (name === 'SOURCES') for (const written of splitList(value)) this.#addSources(written, directive, context);
    else applyDirective(directive, context);
  }

  #askForVersion(directive: Directive): void {
    const { value } = directive;
    if (!/^\d+\.\d+\.\d+(-[\w.-]+)?$/.test(value))
      this.declared.warn(directive, `//KOTLIN ${value} is ignored: write a whole version, such as 2.1.0`);
    else if (this.version && this.version.value !== value)
      this.declared.warn(directive, `//KOTLIN ${value} is ignored, because ${this.version.value} was asked for first`);
    else this.version ??= directive;
  }

  #addSources(written: string, place: SourceLine, { directory, probe }: DirectiveContext): void {
    const found = findFiles(written, directory, probe);
    if (found.length === 0) this.declared.noteMissingSource(place, written);
    const matches = found.filter(({ path }) => path.endsWith('.kt'));
    if (matches.length === 0) this.declared.warn(place, `//SOURCES ${written} is ignored: there is no such .kt file`);
    for (const { path } of matches) this.#follow(path, place);
  }

  /** Returns the copies of the scripts among them. As in kscript, a `.kt` file is just compiled too. */
  #import(annotation: Annotation, isKt: boolean, { directory, probe }: DirectiveContext): string[] {
    const isKscript = isForKscript(this.#job.script);
    return annotation.values.flatMap((written) => {
      if (/^https?:\/\//.test(written))
        throw new LocatedFailure(annotation, `${written} is a URL, which cannot be imported`, 'Download the file.');
      const file = isKscript && written.startsWith('~/') ? probe.variable('HOME') + written.slice(1) : written;
      const copy = this.#follow(resolve(directory, file), annotation, isKscript ? (isKt ? '.kt' : '.kts') : undefined);
      // kscript takes each file once.
      if ((copy ?? written).endsWith('.kt') || (isKscript && !copy)) return [];
      if (isKt)
        throw new LocatedFailure(
          annotation,
          `only a script can import the script ${written}`,
          'Make it a .kt file that has only declarations.',
        );
      if (copy) return [copy];
      throw new LocatedFailure(annotation, `${written} imports this file in turn`, 'Move what both need to a third.');
    });
  }

  /** `includer` is the kind of the file that includes it for kscript, which pays no heed to its extension. */
  #follow(file: string, place: SourceLine, includer?: string): string | undefined {
    const { probe } = this.#job;
    const path = probe.realPath(file) ?? file;
    if (!this.#copies.has(path)) {
      const source = readSourceText(path, probe);
      if (!source)
        throw new LocatedFailure(place, `cannot read ${file}`, 'A path is relative to the file that names it.');
      const named = KIND.exec(file)?.[0];
      const isInDoubt = includer !== undefined && [includer, named].includes('.kt');
      const kind = isInDoubt ? (hasStatements(maskSource(source.text)) ? '.kts' : '.kt') : named;
      this.read(source, named && basename(file), kind, kind !== '.kt');
    }
    return this.#copies.get(path);
  }
}
