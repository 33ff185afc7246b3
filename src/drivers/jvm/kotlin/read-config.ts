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
import type { Annotation } from './annotations.ts';
import { runsOn } from './compiler.ts';
import type { KotlinConfig, KotlinSource } from './config.ts';
import { type Dialect, KOTLIN, KSCRIPT } from './dialect.ts';
import { packageOf } from './includes.ts';
import { addKotlinOptions, isForKscript } from './kscript.ts';
import { hasUncalledMain, maskSource } from './lexical.ts';
import { addDependencies, addRepositories } from './libraries.ts';
import type { KotlinOptions } from './options.ts';
import { lockedVersion } from './version.ts';

const KIND = /(\.main\.kts|\.kts|\.kt)$/;
const USES_MAIN_KTS = /\b(__FILE__|ScriptFileLocation|mainKts|kotlin\.script\.experimental)\b/;

export function readKotlinConfig(profile: Profile, options: KotlinOptions, job: Job): KotlinConfig {
  const { script, probe } = job;
  const name = [script.path, script.name].map((path) => basename(path)).find((known) => KIND.test(known));
  const kind = options.kind ?? KIND.exec(name ?? '')?.[0] ?? (options.isScript ? '.kts' : undefined);
  const dialect = isForKscript(script) ? KSCRIPT : KOTLIN;
  const reader = new Reader(profile, options, dialect, job);
  reader.read({ path: script.path, text: withBlankShebang(script).toString() }, name, kind, false);
  const { declared, sources, version, files } = reader;
  requireVersions(declared, profile, probe);
  const fixed = version?.value ?? lockedVersion(job);
  return {
    profile,
    jdk: chooseJdk(profile, declared, probe, (jdk) => !fixed || runsOn(fixed, jdk)),
    options: { ...options, classPath: [...(options.classPath ?? []), ...files], forCompiler: [] },
    declared,
    sources: dialect.finish(sources),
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
  readonly #dialect: Dialect;
  readonly #job: Job;
  /** The name of each file's copy, by the file's real path. A file that is still being read has no copy yet. */
  readonly #copies = new Map<string, string | undefined>();

  constructor(profile: Profile, options: KotlinOptions, dialect: Dialect, job: Job) {
    this.#profile = profile;
    this.#options = options;
    this.#dialect = dialect;
    this.#job = job;
  }

  /** `name` is the file's name, if that has one of Kotlin's extensions. `kind` is the extension to compile it under. */
  read(source: SourceText, name: string | undefined, kind: string | undefined, isImported: boolean): void {
    const { script, probe } = this.#job;
    const number = this.#copies.size;
    this.#copies.set(source.path, undefined);
    const isScript = number === 0;
    const directory = isScript ? script.directory : dirname(source.path);
    const context = { declared: this.declared, probe, directory, options: this.#options.forScriptJvm, isScript };
    const masked = maskSource(source.text);
    const isKt = kind === undefined ? isScript && hasUncalledMain(masked) : kind === '.kt';
    const written = readDirectives({ path: source.path, text: this.#dialect.commentsOf(masked) });
    const isForJbang = isScript && otherToolOfScript(script)?.name === 'jbang';
    for (const directive of isForJbang ? withLineOne(written, this.#profile, this.declared, this.#job) : written)
      this.#applyDirective(directive, context);

    const { text, annotations } = this.#dialect.takeAnnotations(source, masked.code, written);
    const imports = this.#followImports(annotations, isKt, context);
    this.#applyAnnotations(annotations, masked.code, context);

    const needsMainKts = kind === '.main.kts' || imports !== '' || USES_MAIN_KTS.test(masked.allCode);
    const scriptKind = needsMainKts ? '.main.kts' : '.kts';
    // The class is named after the file, and a script called `list` must not hide `List`.
    const stem = name?.replace(KIND, '') || `${basename(source.path).replace(/\W/g, '_')}_script`;
    const suffix = this.#dialect.pastesImports && isImported ? `_${number}` : '';
    // The compiler processes files in the order of their paths, and may crash on a class from a script that it has not
    // reached yet. So the folders are numbered to put an imported file before its importer.
    const folder = String(this.sources.length).padStart(4, '0');
    const copy = `${folder}/${stem}${suffix}${isKt ? '.kt' : scriptKind}`;
    this.#copies.set(source.path, copy);
    const read = { path: source.path, text: imports + text.replace(/^#!.*/, ''), copy, isImported };
    this.sources[isScript ? 'unshift' : 'push'](read);
  }

  /** Reads the imported files, and returns the annotations by which the importer's copy imports their copies. */
  #followImports(annotations: readonly Annotation[], isKt: boolean, context: DirectiveContext): string {
    const own = annotations
      .filter(({ name }) => name === 'Import')
      .flatMap((annotation) =>
        annotation.values.flatMap((written) => this.#import(written, annotation, isKt, context)),
      );
    const earlier = this.sources.filter(({ isImported }) => isImported).map(({ copy }) => copy);
    return [...new Set(this.#dialect.pastesImports && !isKt ? earlier : own)]
      .map((copy) => `@file:Import(${JSON.stringify(`../${copy}`).replaceAll('$', '\\$')}) `)
      .join('');
  }

  /** Obeys all but Import. Repositories come first, because a dependency may be a file in a repository's folder. */
  #applyAnnotations(annotations: readonly Annotation[], code: string, context: DirectiveContext): void {
    const dialect = this.#dialect;
    const named = (wanted: Annotation['name']): Annotation[] => annotations.filter(({ name }) => name === wanted);
    for (const annotation of named('Repository')) addRepositories(dialect.normalizeRepository(annotation), context);
    for (const annotation of named('DependsOn'))
      this.files.push(...addDependencies(annotation, context, dialect.inJbangOrder));
    const forCompiler = named('CompilerOptions').flatMap(({ values }) => values);
    this.compilerOptions.push(...dialect.compilerWords(forCompiler, this.files));
    for (const annotation of named('KotlinOptions')) addKotlinOptions(annotation, this.declared, this.files);
    // kscript looks for the entry point's class in the file's package.
    const prefix = packageOf(code)?.concat('.') ?? '';
    for (const { path, line, values } of named('EntryPoint'))
      applyDirective({ path, line, name: 'MAIN', value: prefix + values.join() }, context);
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
    for (const { path } of matches) this.#follow(path, place, () => '.kt');
  }

  /**
   * Returns the copy to import. As in kscript, a `.kt` file is only compiled with the script, so the result is empty.
   */
  #import(written: string, place: SourceLine, isKt: boolean, { directory, probe }: DirectiveContext): string[] {
    const { expandPath, kindOfImport, pastesImports } = this.#dialect;
    if (/^https?:\/\//.test(written))
      throw new LocatedFailure(place, `${written} is a URL, which cannot be imported`, 'Download the file.');
    const file = resolve(directory, expandPath(written, probe));
    const copy = this.#follow(file, place, (extension, text) => kindOfImport(extension, text, isKt));
    if ((copy ?? written).endsWith('.kt') || (pastesImports && !copy)) return [];
    if (isKt) {
      const advice = 'Make it a .kt file that has only declarations.';
      throw new LocatedFailure(place, `only a script can import the script ${written}`, advice);
    }
    if (copy) return [copy];
    throw new LocatedFailure(place, `${written} imports this file in turn`, 'Move what both need to a third.');
  }

  /** Reads a file unless it has been seen, and returns its copy; undefined while the file is still being read. */
  #follow(
    file: string,
    place: SourceLine,
    kindOf: (extension: string | undefined, text: string) => string | undefined,
  ): string | undefined {
    const { probe } = this.#job;
    const path = probe.realPath(file) ?? file;
    if (!this.#copies.has(path)) {
      const source = readSourceText(path, probe);
      if (!source)
        throw new LocatedFailure(place, `cannot read ${file}`, 'A path is relative to the file that names it.');
      const extension = KIND.exec(file)?.[0];
      const kind = kindOf(extension, source.text);
      this.read(source, extension && basename(file), kind, kind !== '.kt');
    }
    return this.#copies.get(path);
  }
}
