import { basename, dirname, join, normalize, resolve } from 'node:path';
import type { UnreadSource } from '../../../script/lock-file.ts';
import type { SourceLine, Warning } from '../../../script/warning.ts';
import { LocatedFailure } from '../../../script/word.ts';
import type { Probe } from '../../../system/probe.ts';
import { splitQuoted } from '../../../system/words.ts';
import { type Dependency, parseCoordinate } from '../maven/coordinate.ts';
import { fillInPlatform, platformOf } from '../maven/platform.ts';
import type { Repository } from '../maven/pom.ts';
import { type Directive, splitList } from './directives.ts';
import { findFiles, type Match } from './globs.ts';
import { expandProperties } from './properties.ts';
import { readRepository } from './repositories.ts';

export interface Located<Value> extends SourceLine {
  readonly value: Value;
}

/** All that the directives of a script and its sources declare. */
export class Declarations {
  readonly dependencies: Dependency[] = [];
  /** The jars that DEPS names by their path. */
  readonly jars: string[] = [];
  readonly repositories: Repository[] = [];
  /** Maps a resource's name on the class path to its file. */
  readonly files = new Map<string, string>();
  readonly foldersOfFiles = new Set<string>();
  /** The source files that SOURCES names, and those that DEPS names, which count as libraries. */
  readonly sources: { readonly path: string; readonly isLibrary: boolean }[] = [];
  readonly releases: Located<string>[] = [];
  readonly runtimeOptions: Located<string[]>[] = [];
  readonly compileOptions: Located<string[]>[] = [];
  readonly warnings: Warning[] = [];
  readonly unread: UnreadSource[] = [];
  main: Located<string> | undefined;
  hasPreview = false;

  warn({ path, line }: SourceLine, problem: string): void {
    this.warnings.push({ path, line, problem });
  }

  /**
   * Notes a value of SOURCES that matches no file. A URL is not noted, because it is never read. A pattern may rightly
   * match nothing.
   */
  noteMissingSource({ path, line }: SourceLine, written: string): void {
    if (URL.test(written)) return;
    this.unread.push({ path, line, problem: `cannot find ${written}`, isExpected: /[*?[{]/.test(written) });
  }
}

export interface DirectiveContext {
  readonly declared: Declarations;
  readonly probe: Probe;
  /** The folder from which relative paths start. */
  readonly directory: string;
  /** The JVM options of the header, whose properties a directive may use. */
  readonly options: readonly string[];
  readonly isScript: boolean;
}

type Handler = (directive: Directive, context: DirectiveContext) => void;

const URL = /^[a-z][\w+.-]*:\/\//i;
const NOT_SUPPORTED = ['JAVAAGENT', 'MODULE', 'GROOVY', 'KOTLIN', '@Grab', '@GrabResolver'];
/** A directive for one of JBang's integrations, such as Quarkus's `//Q:CONFIG`. */
const FOR_INTEGRATION = /^[QJ]\w*:[A-Z]/;

const addRuntimeOptions: Handler = (directive, { declared }) =>
  void declared.runtimeOptions.push({ ...directive, value: splitQuoted(directive.value) });
const addCompileOptions: Handler = (directive, { declared }) =>
  void declared.compileOptions.push({ ...directive, value: splitQuoted(directive.value) });

const HANDLERS: Readonly<Record<string, Handler>> = {
  DEPS: forEachValue(addDependency),
  FILES: forEachValue(addFiles),
  SOURCES: forEachValue((directive, context) => addSources(directive, false, context)),
  REPOS: forEachValue(addRepository),
  JAVA: addRelease,
  RUNTIME_OPTIONS: addRuntimeOptions,
  JAVA_OPTIONS: addRuntimeOptions,
  COMPILE_OPTIONS: addCompileOptions,
  JAVAC_OPTIONS: addCompileOptions,
  PREVIEW: (_, { declared }) => {
    declared.hasPreview = true;
  },
  MAIN: setMain,
  MANIFEST: addManifest,
};

/** A directive without a handler, such as DESCRIPTION, has no bearing on a run. */
export function applyDirective(written: Directive, context: DirectiveContext): void {
  const { declared, options, probe } = context;
  const { name } = written;
  const handler = HANDLERS[name];
  if (!handler) {
    warnOfUnhandled(written, declared);
    return;
  }
  const { text: value, unset } = expandProperties(written.value, options, probe);
  if (unset.length === 0) {
    handler({ ...written, value: name === 'DEPS' ? value : fillInPlatform(value, platformOf()) }, context);
  } else if (name === 'DEPS') {
    throw new LocatedFailure(written, `${unset[0]} is not set`, 'Set it, or give it a default, as in ${name:1.0}.');
  } else {
    const problem = `//${name} is ignored, because ${unset[0]} is not set`;
    declared.warn(written, problem);
    if (name === 'SOURCES') declared.unread.push({ path: written.path, line: written.line, problem, isExpected: true });
  }
}

function warnOfUnhandled(directive: Directive, declared: Declarations): void {
  const { name } = directive;
  if (HANDLERS[`${name}S`]) declared.warn(directive, `//${name} is ignored; did you mean //${name}S?`);
  if (NOT_SUPPORTED.includes(name) || FOR_INTEGRATION.test(name))
    declared.warn(directive, `${name.startsWith('@') ? name : `//${name}`} is not supported, and is ignored`);
}

function forEachValue(handler: Handler): Handler {
  return (directive, context) => {
    for (const value of splitList(directive.value)) handler({ ...directive, value }, context);
  };
}

function addDependency(directive: Directive, context: DirectiveContext): void {
  const { value } = directive;
  if (URL.test(value))
    throw new LocatedFailure(
      directive,
      `${value} is a URL, which //DEPS does not support`,
      'Write it as group:artifact:version, with //REPOS if need be.',
    );
  const file = resolve(context.directory, value);
  if (!/^[^:]+\.(java|jsh|jar)$/.test(value)) context.declared.dependencies.push(parseCoordinate(value, directive));
  else if (!context.probe.isFile(file))
    throw new LocatedFailure(directive, `${value}: no such file`, `Give its path from ${context.directory}.`);
  else if (value.endsWith('.jar')) context.declared.jars.push(file);
  else addSources(directive, true, context);
}

function findOrWarn(directive: Directive, written: string, { declared, directory, probe }: DirectiveContext): Match[] {
  const matches = URL.test(written) ? [] : findFiles(written, directory, probe);
  const reason = URL.test(written) ? 'URLs are not supported' : 'there is no such file';
  if (matches.length === 0) declared.warn(directive, `//${directive.name} ${directive.value} is ignored: ${reason}`);
  return matches;
}

function addSources(directive: Directive, isLibrary: boolean, context: DirectiveContext): void {
  const { value } = directive;
  const matches = findOrWarn(directive, value, context);
  if (matches.length === 0) context.declared.noteMissingSource(directive, value);
  for (const { path, isOfPattern } of matches) {
    const isForeign = isOfPattern ? !/\.(java|jsh)$/.test(path) : /\.(kt|groovy|md)$/.test(path);
    if (!isForeign) context.declared.sources.push({ path: context.probe.realPath(path) ?? path, isLibrary });
    else if (!isOfPattern) context.declared.warn(directive, `${basename(path)} is ignored, because it is not Java`);
  }
}

/** The value is `source` or `target=source`. */
function addFiles(directive: Directive, context: DirectiveContext): void {
  const [, target = '', source = ''] = /^(?:([^=:]*)=)?(.*)$/s.exec(directive.value) ?? [];
  for (const { path, subpath, isOfPattern } of findOrWarn(directive, source, context)) {
    const isFolder = isOfPattern || target === '' || target.endsWith('/');
    addFile(normalize(isFolder ? join(target, subpath) : target), path, directive, context);
  }
}

/** If a resource's name is already taken, the script's own directive replaces the file. Another source's does not. */
function addFile(name: string, path: string, directive: Directive, { declared, isScript }: DirectiveContext): void {
  const ignore = (reason: string): void => declared.warn(directive, `//FILES ${directive.value} is ignored: ${reason}`);
  const folders = [...name.matchAll(/\//g)].map(({ index }) => name.slice(0, index));
  const contested = declared.foldersOfFiles.has(name) ? name : folders.find((folder) => declared.files.has(folder));
  if (/^(\/|\.\.?(\/|$))/.test(name)) ignore(`${dirname(name)} is outside the class path`);
  else if (contested) ignore(`${contested} would be both a file and a folder`);
  else if (isScript || !declared.files.has(name)) {
    declared.files.set(name, path);
    for (const folder of folders) declared.foldersOfFiles.add(folder);
  }
}

function addRepository(directive: Directive, { declared, directory, probe }: DirectiveContext): void {
  // A folder is looked for in the working directory, as JBang does, and then beside the source.
  const locate = (folder: string): string => probe.realPath(folder) ?? resolve(directory, folder);
  const repositories = readRepository(directive.value, locate);
  if (!repositories)
    declared.warn(directive, `//REPOS ${directive.value} is ignored: it is neither a URL nor a known name`);
  const known = declared.repositories;
  for (const { id, url } of repositories ?? []) {
    const namesakes = known.filter((other) => other.id === id);
    // Maven takes each id only once, so another address with the same id gets a number.
    if (namesakes.length === 0) known.push({ id, url });
    else if (!known.some((other) => other.url === url)) known.push({ id: `${id}-${known.length}`, url });
  }
}

/** Turns a manifest's attributes into JVM options, for the same attributes as JBang does. */
function addManifest(directive: Directive, { declared }: DirectiveContext): void {
  for (const attribute of splitQuoted(directive.value)) {
    const [, name, values = ''] = /^(Add-Opens|Add-Exports|Enable-Native-Access)=(.*)$/s.exec(attribute) ?? [];
    if (!name) continue;
    const target = name.startsWith('Add') ? '=ALL-UNNAMED' : '';
    const value = (values.match(/\S+/g) ?? []).map((word) => `--${name.toLowerCase()}=${word}${target}`);
    declared.runtimeOptions.push({ ...directive, value });
  }
}

function addRelease(directive: Directive, { declared }: DirectiveContext): void {
  if (/^\d+\+?$/.test(directive.value)) declared.releases.push(directive);
  else declared.warn(directive, `//JAVA ${directive.value} is ignored: write a release, such as 21 or 21+`);
}

/** A //MAIN in another source is passed over, because it is meant for a run of that source by itself. */
function setMain(directive: Directive, { declared, isScript }: DirectiveContext): void {
  if (!isScript) return;
  if (declared.main)
    declared.warn(directive, `//MAIN ${directive.value} is ignored, because line ${declared.main.line} has one`);
  else declared.main = directive;
}
