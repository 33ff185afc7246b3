import { readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { BuildContext } from '../../../cache/entries.ts';
import { splitWords } from '../../../invocation/split-words.ts';
import type { CompilerRun } from '../../../prepare/compiler-run.ts';
import { toolIdentity } from '../../../prepare/find-tool.ts';
import { watchListed } from '../../../prepare/inputs/listed.ts';
import { expandOptions, libraryPathOptions, watchNamed } from '../../../prepare/inputs/named.ts';
import type { Job } from '../../../prepare/job.ts';
import { buildVariables, type Overrides } from '../../../prepare/tool-variables.ts';
import { loadBuiltIn } from '../../../profile/catalog.ts';
import { createHash } from '../../../system/digest.ts';
import { attempt } from '../../../system/files.ts';
import { findProgram } from '../../../system/find-program.ts';
import { Probe } from '../../../system/probe.ts';
import { runTool, type ToolResult } from '../../../system/run-tool.ts';
import { askSearchPaths } from '../../cc/inputs/search-paths.ts';
import { watchShadows } from '../../cc/inputs/shadows.ts';
import { askPkgConfig } from '../../cc/libraries/pkg-config.ts';
import { readPreamble } from '../script/source.ts';
import type { GoPackage } from './packages.ts';

const SETTINGS = ['CC', 'CXX', 'CGO_CPPFLAGS', 'CGO_CFLAGS', 'CGO_CXXFLAGS', 'CGO_LDFLAGS'] as const;

/** The includes in the C code that cgo generates. */
const CGO_INCLUDES = ['stddef', 'stdlib', 'errno', 'string'].map((name) => `#include <${name}.h>\n`).join('');

export type CSettings = Readonly<Record<(typeof SETTINGS)[number], string>>;

interface CgoBuild {
  readonly settings: CSettings;
  readonly variables: Overrides;
  readonly compilerRun: CompilerRun;
  readonly job: Job;
}

interface CompilerCall {
  readonly language: string;
  /** The compiler's program. */
  readonly name: string;
  readonly options: readonly string[];
  readonly sources: readonly string[];
}

export function includesHeaders({ Standard, CgoFiles }: GoPackage): boolean {
  return !Standard && CgoFiles !== undefined;
}

/** Goes into the cache key of a script that imports "C", so that each C compiler on a PATH gets a separate build. */
export function cCompilerIdentity(probe: Probe): string {
  const [chosen] = probe.variable('CC')?.match(/\S+/) ?? [];
  const program = attempt(() => findProgram(chosen ? [chosen] : ['gcc', 'clang'], probe));
  return program ? toolIdentity({ program, words: [] }, probe) : '';
}

export async function askCSettings({ ask }: CompilerRun): Promise<CSettings> {
  const { stdout } = await ask(['env', '-json', ...SETTINGS]);
  return { ...Object.fromEntries(SETTINGS.map((name) => [name, ''])), ...attempt(() => JSON.parse(stdout)) };
}

/**
 * Go does not know what the C compiler reads for a package, so Go's cache keeps a package whose header has changed:
 * https://github.com/golang/go/issues/24355. This asks the C compiler, guards the files that it lists, and returns a
 * digest of them for Go's key.
 */
export async function watchCgo(pkg: GoPackage, sourceOf: (file: string) => string, build: CgoBuild): Promise<string> {
  const { settings, compilerRun, job } = build;
  const { Dir, CgoFiles = [], CgoPkgConfig = [] } = pkg;
  const inputs = new Probe(job.probe.context);
  const context = { ...compilerRun.context, inputs };
  const packages = CgoPkgConfig.filter((word) => !word.startsWith('-')).map((text) => ({ text, line: 1 }));
  const { flags } = await askPkgConfig(packages, CgoPkgConfig.includes('--static'), job);
  const linking = [
    ...wordsOf(settings.CGO_LDFLAGS),
    ...(pkg.CgoLDFLAGS ?? []),
    ...flags,
    ...libraryPathOptions(inputs),
  ];
  const preambles = CgoFiles.map((name, index) => {
    const file = join(context.scratch, `preamble-${index}.c`);
    writeFileSync(file, readPreamble(readFileSync(sourceOf(join(Dir, name)), 'utf8')) + CGO_INCLUDES);
    return file;
  });
  const cVariables = inputs.variables(loadBuiltIn('c')?.build?.watchVariables ?? []);
  const facts: unknown[] = [flags, cVariables];
  for (const call of compilerCalls(pkg, preambles, settings, flags)) {
    const isKnown = await watchIncludes(call, { Dir, preambles, cVariables }, build, context);
    // If the headers are unknown, add the entry's folder to the digest. It is new for each build, so Go reuses nothing.
    if (!isKnown) facts.push(context.directory);
  }
  const read = inputs.guards.filter(
    ({ kind, subject, seen }) => kind === 'stamp' && seen && !subject.startsWith(dirname(context.directory)),
  );
  facts.push(read.map(({ subject }) => [subject, inputs.identity(subject)]));
  watchNamed(linking, Dir, context);
  compilerRun.context.inputs.merge(inputs);
  return createHash().update(JSON.stringify(facts)).digest('hex');
}

/** How cgo compiles a package's C and its C++. `flags` are those from pkg-config. */
export function compilerCalls(
  pkg: GoPackage,
  preambles: readonly string[],
  settings: CSettings,
  flags: readonly string[],
): CompilerCall[] {
  const { Dir, CFiles = [], MFiles = [], SFiles = [], CXXFiles = [] } = pkg;
  const common = ['-I', Dir, ...wordsOf(settings.CGO_CPPFLAGS), ...(pkg.CgoCPPFLAGS ?? []), ...flags];
  const commandOf = (compiler: string, ofGo: string, ofPackage: readonly string[] = []) => {
    const [name = '', ...first] = wordsOf(compiler);
    return { name, options: [...first, ...common, ...wordsOf(ofGo), ...ofPackage] };
  };
  const inC = [...preambles, ...CFiles, ...MFiles, ...SFiles.filter((name) => !name.endsWith('.s'))];
  return [
    { language: 'c', sources: inC, ...commandOf(settings.CC, settings.CGO_CFLAGS, pkg.CgoCFLAGS) },
    { language: 'c++', sources: CXXFiles, ...commandOf(settings.CXX, settings.CGO_CXXFLAGS, pkg.CgoCXXFLAGS) },
  ].filter(({ sources }) => sources.length > 0);
}

/** Guards the headers that one call reads. Returns false if the compiler does not list them. */
async function watchIncludes(
  { language, name, options, sources }: CompilerCall,
  { Dir, preambles, cVariables }: { Dir: string; preambles: readonly string[]; cVariables: string },
  { variables, compilerRun, job }: CgoBuild,
  context: BuildContext,
): Promise<boolean> {
  const { inputs, interruption } = context;
  const program = findProgram([name], new Probe(inputs.context));
  // Go's own build reports a missing compiler.
  if (!program) return true;
  const ask = (words: readonly string[]): Promise<ToolResult> =>
    runTool({
      program,
      words,
      directory: Dir,
      variables: buildVariables(context, { ...variables, LC_ALL: 'C' }),
      interruption,
    });
  // -MG tolerates the missing _cgo_export.h, which cgo has not written yet.
  const listed = await ask([...options, '-M', '-MG', ...sources]);
  const compiler = toolIdentity({ program, words: [] }, new Probe(inputs.context));
  const query = { directory: Dir, context, identity: JSON.stringify([compiler, cVariables, variables]), ask };
  const paths = listed.succeeded ? await askSearchPaths(query, language, options) : listed;
  if ('stderr' in paths) {
    compilerRun.warnOfUnknownInputs(`${name} -M`, paths);
    return false;
  }
  const files = watchListed({ text: listed.stdout, directory: Dir }, context);
  const text = preambles.map((file) => readFileSync(file, 'utf8')).join('');
  // cgo runs the compiler several times, with the package's folder either first or last in the search path.
  const headers = [...paths.headers.filter((folder) => !folder.startsWith('/usr/')), ...paths.headers];
  const compilation = { paths: { ...paths, headers }, directory: Dir, files, text, home: job.script.directory };
  watchShadows({ ...compilation, options: expandOptions(options, Dir) }, context);
  inputs.watch(program);
  return true;
}

function wordsOf(text: string): string[] {
  return attempt(() => splitWords(text, () => undefined)) ?? [text];
}

/**
 * Guards a package's assembly files and their includes, and returns their digests. Go's own cache does not track
 * includes in other folders.
 */
export function watchAssembly({ Dir, SFiles = [] }: GoPackage, { context: { inputs } }: CompilerRun): string[] {
  const files = new Set(SFiles.map((name) => join(Dir, name)));
  for (const file of files) {
    const text = inputs.watch(file)?.isFile() ? readFileSync(file, 'utf8') : '';
    for (const [, name = ''] of text.matchAll(/#\s*include\s*"([^"]+)"/g))
      files.add(name.startsWith('/') ? name : join(Dir, name));
  }
  return [...files].map((file) => inputs.identity(file));
}
