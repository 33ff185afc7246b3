import { basename, join } from 'node:path';
import { plainCommand } from '../../../plan/command.ts';
import type { Job } from '../../../prepare/job.ts';
import type { Profile } from '../../../profile/profile.ts';
import { otherToolOfScript, withBlankShebang } from '../../../script/first-line.ts';
import { formatWarnings, type Warning } from '../../../script/warning.ts';
import { Failure } from '../../../system/failure.ts';
import { writeStderr } from '../../../system/report.ts';
import type { Driver } from '../../driver.ts';
import { commandFor } from '../command.ts';
import { findRejectedOptions, type JvmConfig, readJvmConfig, textOf } from '../config.ts';
import { findJdk } from '../jdk/jdk.ts';
import { MavenLibraries } from '../maven/libraries.ts';
import { readJvmOptions } from '../options.ts';
import { type CompileEnvironment, defaultJavacOptions, type Program, resolveEnvironment } from '../program.ts';
import { promptCommand, unlessRejected } from '../prompt.ts';
import { codeOf, declaredTypes, packageOf, type SourceText } from '../source-text.ts';
import { type Compilation, type Compiled, compileOnJvm } from '../toolkit/compile.ts';
import { type Pair, pairsOf } from '../toolkit/exchange.ts';
import { PROMPT, RUN_NAMES } from '../toolkit/protocol.ts';
import { setUpJvm } from '../toolkit/set-up.ts';
import { SourcePathIndex, sourceRootOf } from './neighbours.ts';
import { withNoteOnRelease } from './newer-release.ts';

/** Options that javac would reject, and that can only be meant for the script's JVM. */
const FOR_SCRIPT_JVM = /^(-D|-X(mx|ms|ss)|-XX:|-(ea|da|enableassertions|disableassertions)(:|$)|--add-opens(=|$))/;

interface JavaConfig extends JvmConfig {
  readonly sourceRoot: string;
  /** Sources that javac would not find by itself. */
  readonly extraSources: readonly string[];
}

export const java: Driver = {
  locate: (profile, probe) => findJdk(profile, probe).java,
  check(profile, job) {
    const config = readJavaConfig(profile, job);
    return [...config.declared.warnings, ...findRejectedOptions(config), ...findAbsentMain(config, job)];
  },
  async prepare(profile, job) {
    const program = await compile(readJavaConfig(profile, job), job);
    // The JDK's source launcher sets this property, and a script may read it to find its own file.
    const implied =
      otherToolOfScript(job.script)?.name === 'java' ? [`-Djdk.launcher.sourcefile=${job.script.path}`] : [];
    const command = program
      ? await commandFor({ ...program, jvmOptions: [...implied, ...program.jvmOptions] }, profile, job)
      : plainCommand('/bin/sh', ['-c', ':']);
    return { command, mode: 'compiled', libraries: program?.libraries };
  },
  async export(profile, job) {
    const config = readJavaConfig(profile, job);
    const program = await compile(config, job);
    if (!program) throw new Failure(`cannot export ${job.script.name}: it is empty`, 'Write its main method first.');
    const { exportJar, resourcesBeside } = await import('../export/export.ts');
    return exportJar(program, resourcesBeside(config.sourceRoot, config.sources), job.script);
  },
  async preparePrompt(profile, job, runsScript) {
    const config = readJavaConfig(profile, job);
    const [main] = (runsScript && (await unlessRejected(compile(config, job)))?.main) || [];
    const others = config.sources.slice(1).map(({ path }) => path);
    const request: Pair[] = [
      ['startup', 'DEFAULT'],
      ['has-packages', 'true'],
      // `sources` lists a file after the file that uses it, and the prompt must load the used file first.
      ...pairsOf('source', others.reverse()),
      ...pairsOf('then', main === undefined ? [] : [callAtPrompt(main, config)]),
    ];
    const environment = await resolveEnvironment(config, job);
    const resources = [...environment.resources, ...(config.sourceRoot.includes(':') ? [] : [config.sourceRoot])];
    return promptCommand(
      { environment: { ...environment, resources }, request, runsScript: main !== undefined },
      profile,
      job,
    );
  },
  libraries: (profile, job) => new MavenLibraries(readJavaConfig(profile, job), job),
  setUp: setUpJvm,
};

export function readJavaConfig(profile: Profile, job: Job): JavaConfig {
  const options = readJvmOptions(profile, job, ({ word, name, value }, sorted) => {
    const words = value === undefined ? [word.text] : [name, value];
    (FOR_SCRIPT_JVM.test(word.text) ? sorted.forScriptJvm : sorted.forCompiler).push(...words);
  });
  const sourceRoot = sourceRootOf(textOf(job), job.script.directory);
  const neighbours = new SourcePathIndex(sourceRoot, job.probe);
  const config = readJvmConfig(
    profile,
    options,
    (source) => [...neighbours.usedBy(source), ...neighbours.loadedBy(source)],
    job,
  );
  const { main, sources: named } = config.declared;
  const extra = [
    ...named.map(({ path }) => path),
    ...config.sources.flatMap((source) => neighbours.loadedBy(source)),
    ...(main && !declaresMain(config) ? neighbours.sourceOf(main.value) : []),
  ];
  const isNeeded = (path: string): boolean => path !== job.script.path && basename(path) !== 'module-info.java';
  return { ...config, sourceRoot, extraSources: [...new Set(extra)].filter(isNeeded) };
}

/** What the compiler is told of a script's sources, and of the classes in which it may start. */
export function requestFor({ declared, sources, sourceRoot, extraSources }: JavaConfig, { script }: Job): Pair[] {
  const classesOf = (source: SourceText): string[] => {
    const code = codeOf(source);
    const prefix = packageOf(code).replace(/.$/, '$&.');
    return declaredTypes(code).map((name) => prefix + name);
  };
  const others = sources.filter(({ path }) =>
    declared.sources.some((named) => named.path === path && !named.isLibrary),
  );
  // JBang prefers the class that is named after the file, and matches the file my-tool with the class MyTool.
  const spell = (name: string): string =>
    name
      .replace(/\.java$|-/g, '')
      .replace(/.*\./, '')
      .toLowerCase();
  const preferred = otherToolOfScript(script)?.name === 'jbang' ? sources.slice(0, 1).flatMap(classesOf) : [];
  return [
    ['source-root', sourceRoot],
    ...pairsOf('source', extraSources),
    ...pairsOf('main', declared.main ? [declared.main.value] : []),
    ...pairsOf(
      'main',
      preferred.filter((name) => spell(name) === spell(basename(script.path))),
    ),
    ...pairsOf('other-class', others.flatMap(classesOf)),
  ];
}

/** Undefined for a script that neither declares a class nor names one. */
async function compile(config: JavaConfig, job: Job): Promise<Program | undefined> {
  const { declared, sourceRoot } = config;
  const environment = await resolveEnvironment(config, job);
  const request = requestFor(config, job);
  const source = { path: job.script.path, bytes: withBlankShebang(job.script) };
  const { directory, warnings, reported } = await compileJava(
    environment,
    { source, request, warnings: formatWarnings(declared.warnings) },
    job,
  ).catch((error: unknown) => Promise.reject(withNoteOnRelease(error, config)));
  const found = reported('main-class');
  // A script may have no class of its own, and only name a library's main class with //MAIN.
  const main = found.length === 0 && declared.main ? [declared.main.value] : found;
  const isAskedFor = main[0]?.replaceAll('$', '.') === declared.main?.value.replaceAll('$', '.');
  if (warnings !== undefined) writeStderr(warnings + formatWarnings(isAskedFor ? [] : absentMain(config)));
  if (main.length === 0) return undefined;
  const own = [join(directory, RUN_NAMES.CLASSES_FOLDER), ...environment.resources];
  return {
    ...environment,
    own,
    sourceRoot,
    jvmOptions: environment.options.forScriptJvm,
    main,
    isFresh: warnings !== undefined,
  };
}

export function compileJava(
  environment: CompileEnvironment,
  work: Pick<Compilation, 'source' | 'request' | 'warnings'>,
  job: Job,
): Promise<Compiled> {
  const { options } = environment;
  const forCompiler = ['-g', ...defaultJavacOptions(environment), ...options.forCompiler];
  return compileOnJvm(
    { ...environment, ...work, options: { ...options, forCompiler }, compilerClass: 'sourceCompiler' },
    job,
  );
}

/** At the prompt the script's classes are in no package, and the methods of a compact source are in no class. */
export function callAtPrompt(mainClass: string, { sources }: JvmConfig): string {
  const [code = '', ...others] = sources.map(codeOf);
  const name = mainClass.replace(/.*\./, '');
  const isDeclared = [code, ...others].flatMap(declaredTypes).includes(name.replace(/.*\$/, ''));
  if (!isDeclared && !mainClass.includes('.')) return /\bvoid\s+main\s*\(\s*\)/.test(code) ? 'main();' : 'main(args);';
  return `${PROMPT.callMain}(${(isDeclared ? name : mainClass).replaceAll('$', '.')}.class);`;
}

function declaresMain({ declared, sources }: JvmConfig): boolean {
  const name = declared.main?.value.replace(/.*[.$]/, '') ?? '';
  return sources.some(
    (source) => source.path.endsWith(`/${name}.java`) || declaredTypes(codeOf(source)).includes(name),
  );
}

/** Without compiling, a main class is known to be absent only if no library could have it. */
function findAbsentMain(config: JavaConfig, { probe }: Job): Warning[] {
  const { declared, options, sourceRoot } = config;
  const mayBeElsewhere =
    declared.dependencies.length + declared.jars.length > 0 || options.classPath || probe.variable('CLASSPATH');
  const isBeside = new SourcePathIndex(sourceRoot, probe).sourceOf(declared.main?.value ?? '').length > 0;
  return mayBeElsewhere || isBeside || declaresMain(config) ? [] : absentMain(config);
}

function absentMain({ declared: { main } }: JvmConfig): Warning[] {
  return main
    ? [
        {
          path: main.path,
          line: main.line,
          problem: `//MAIN ${main.value} is ignored, because no such class has a main method`,
        },
      ]
    : [];
}
