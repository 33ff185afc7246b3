import { parse } from 'node:path';
import type { BuildRequest, CompilerRun } from '../../../prepare/compiler-run.ts';
import { expandOptions } from '../../../prepare/inputs/named.ts';
import type { Job } from '../../../prepare/job.ts';
import { temporaryFolderOf } from '../../../prepare/tool-variables.ts';
import type { Profile } from '../../../profile/profile.ts';
import type { Script } from '../../../script/read-script.ts';
import { CompileError } from '../../../system/failure.ts';
import { escapeRegExp } from '../../../system/name-patterns.ts';
import type { ToolResult } from '../../../system/run-tool.ts';
import { askSearchPaths } from '../inputs/search-paths.ts';
import { watchShadowsAhead } from '../inputs/shadows-ahead.ts';
import { languageOf } from '../script/options.ts';

const SOURCE = /^[^-].*\.(c|cc|cpp|cxx|C|m|s|S|sx)$/;

/** The functions of ISO C's <math.h> and <complex.h>, each of which also has forms for float and long double. */
const MATH = [
  'c?(a?(sin|cos|tan)h?|sqrt|pow|exp|log)|atan2|sincos|cbrt|hypot|exp(2|m1)|log(2|10|1p)|i?logb|erfc?|[lt]gamma',
  'ceil|floor|trunc|nearbyint|l{0,2}(round|rint)|f(mod|ma|max|min|dim)|remainder|remquo|next(after|toward)|nan|c(abs|arg|proj)',
];
const LACKS_MATH = new RegExp(`undefined (reference to|symbol:) \\W?(${MATH.join('|')})[fl]?\\b`);

export async function compileAndWatch(
  compilerRun: CompilerRun,
  { compiler, profile }: BuildRequest,
  { script }: Job,
): Promise<void> {
  const { directory, options, context, identity } = compilerRun;
  const ask = (words: readonly string[]): Promise<ToolResult> => compilerRun.ask(words, { LC_ALL: 'C' });
  const language = languageOf(profile);
  // The options for asking about search paths omit further source files, which the compiler would read a second time.
  const settings = [
    '-iquote',
    script.directory,
    ...options.filter((word, index) => !SOURCE.test(word) || options[index - 1]?.startsWith('-i')),
  ];
  const compiling = compilerRun.compile();
  const watch = async (): Promise<void> => {
    const paths = await askSearchPaths({ directory, context, identity, ask }, language, settings);
    if ('stderr' in paths) {
      await compiling;
      return compilerRun.warnOfUnknownInputs(`${compiler.program} -E -v`, paths);
    }
    const all = expandOptions([...compiler.words, ...options], directory);
    const compilation = { paths, directory, options: all, text: script.bytes.toString(), home: script.directory };
    await watchShadowsAhead(compilation, compiling, script.path, context);
  };
  const [compiled, watched] = await Promise.allSettled([compiling, watch()]);
  if (compiled.status === 'rejected') throw withScriptForObject(compiled.reason, compilerRun, script);
  if (watched.status === 'rejected') throw watched.reason;
}

/**
 * Puts the script's path into a linker's message, which names only the object file and the script's copy. Apple's
 * linker gives no folder for the object file.
 */
export function withScriptForObject(error: unknown, { context, built }: CompilerRun, { path }: Script): unknown {
  if (!(error instanceof CompileError)) return error;
  const [first = '', ...rest] = error.message.split(temporaryFolderOf(context));
  const message = [first, ...rest.map((text) => text.replace(/^\/\S+?\.o\b/, ''))].join(path);
  const lacksMath = LACKS_MATH.test(message);
  const advice = lacksMath ? `${path}: note: <math.h> needs the header line // shebang-run: -lm\n` : '';
  const { name, base } = parse(built.source);
  const ownNames = new RegExp(`${escapeRegExp(name)}-\\w+\\.o\\b|${escapeRegExp(base)}`, 'g');
  return new CompileError(message.replace(ownNames, () => path) + advice);
}

/**
 * For a script from a pipe, writes no `#line`. To quote a line in an error, gcc opens the file that `#line` names, and
 * would wait for ever on a named pipe.
 */
export function forStream(profile: Profile): Profile {
  const { build } = profile;
  const command = [...(build?.command ?? []), '-ffile-prefix-map={source}={script}'];
  return { ...profile, firstLine: 'blank', build: build && { ...build, command } };
}

/** Apple's linker knows only `-t`, and mold knows only `--trace`. */
export function forThisLinker(profile: Profile): Profile {
  const { build } = profile;
  if (!build || process.platform === 'darwin') return profile;
  return {
    ...profile,
    build: { ...build, command: build.command.map((word) => (word === '-Wl,-t' ? '-Wl,--trace' : word)) },
  };
}
