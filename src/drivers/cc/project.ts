import { dirname, join, resolve } from 'node:path';
import { watchListed } from '../../prepare/inputs/listed.ts';
import type { Job } from '../../prepare/job.ts';
import type { Profile } from '../../profile/profile.ts';
import type { Script } from '../../script/read-script.ts';
import { groupOptions, shellWords } from '../../system/words.ts';
import type { Project } from '../tooling/project.ts';
import {
  buildScript,
  cannotConvert,
  compareInputs,
  noteOutside,
  pathInside,
  programNameOf,
  withoutHead,
} from '../tooling/project-files.ts';
import { cc } from './cc.ts';
import { languageOf, runPathsOf, takePackages } from './script/options.ts';
import { standardOptions } from './script/standard.ts';

/** What stands before the path, in an option that has one. An operand is all path. */
const BEFORE_PATH = /^(-[ILF]|-i(nclude|system|quote|dirafter|sysroot|framework)|@|(?!-))/;
const FOR_LINKER = /^(-[lL]|-Wl,|-Xlinker|-(weak_)?framework|[^-@])/;
const RUN_PATH = /^(--?rpath|-R)$/;
/** To the loader, the folder of the program. */
const ORIGIN = process.platform === 'darwin' ? '@loader_path' : '$ORIGIN';

/** The source, what it includes, and a Makefile. */
export async function makeProject(profile: Profile, job: Job): Promise<Project> {
  const { script, probe } = job;
  const built = await buildScript(cc, profile, job);
  const { neighbours } = built;
  const { packages, others } = takePackages(job);
  const outside: string[] = [];
  const relocate = (option: readonly string[]): string[] => {
    const before = BEFORE_PATH.exec(option[0] ?? '')?.[0];
    if (before === undefined) return [...option];
    const path = resolve(script.directory, option[1] ?? option[0]?.slice(before.length) ?? '');
    // The compiler finds such a header on its own paths.
    if (before === '-include' && !probe.isFile(path)) return [...option];
    const inside = pathInside(script, path);
    if (inside === undefined) outside.push(path);
    return option.length > 1 ? [before, inside ?? path] : [before + (inside ?? path)];
  };
  const given = relocateForLinker(
    [...(await standardOptions(profile, job)), ...[...others, ...runPathsOf(script)].map(({ text }) => text)],
    script,
  );
  const options = groupOptions(given, (name) => profile.valueOptions.includes(name)).map(relocate);
  // A library that is named by its path is now named by a relative one, which the loader must look for.
  for (const [word = ''] of [...options])
    if (/^[^-/].*\.(so[.\d]*|dylib)$/.test(word)) options.push([`-Wl,-rpath,${join(ORIGIN, dirname(word))}`]);
  if (options.flat().some((word) => word.includes('\n')))
    throw cannotConvert(script, 'an option has a line break, which make cannot pass on', 'Move it to a #define.');

  const [extension, compiler, flags] = languageOf(profile) === 'c' ? ['c', 'CC', 'CFLAGS'] : ['cpp', 'CXX', 'CXXFLAGS'];
  const hasMain = [...neighbours.keys()].some((name) => name.toLowerCase() === `main.${extension}`);
  const source = `${hasMain ? 'script' : 'main'}.${extension}`;
  const isTaken = (name: string): boolean =>
    /^(clean|(GNU)?makefile)$/i.test(name) || [...neighbours.keys()].some((path) => `${path}/`.startsWith(`${name}/`));
  const program = isTaken(programNameOf(script)) ? `${programNameOf(script)}.out` : programNameOf(script);
  const ask = (what: string): string[] => {
    const linking = options.flat().includes('-static') ? ['--static'] : [];
    return packages.length > 0
      ? [`$(shell pkg-config ${spell([...linking, what, ...packages.map(({ text }) => text)]).join(' ')})`]
      : [];
  };
  const those = (isForLinker: boolean): string[] =>
    spell(options.filter(([word = '']) => FOR_LINKER.test(word) === isForLinker).flat());
  const makefile = [
    [flags, '= -O2 -iquote .', ...those(false), ...ask('--cflags')].join(' '),
    ['LDLIBS =', ...those(true), ...ask('--libs')].join(' '),
    '',
    [`${program}:`, source, ...[...neighbours.keys()].filter((name) => /^[\w./+-]+$/.test(name))].join(' '),
    `\t$(${compiler}) $(CPPFLAGS) $(${flags}) $(LDFLAGS) -o $@ ${source} $(LDLIBS)`,
    '',
    'clean:',
    `\trm -f ${program}`,
    '',
    '.PHONY: clean',
    '',
  ];
  return {
    files: new Map([...neighbours, [source, withoutHead(script)], ['Makefile', makefile.join('\n')]]),
    commands: [['make'], [`./${program}`]],
    notes: noteOutside(outside),
    trial: {
      variables: { CPPFLAGS: '-MD -MF -', LDFLAGS: process.platform === 'darwin' ? '-Wl,-t' : '-Wl,--trace' },
      reportLine: /^\s*[^\s:]+( \S+)* \\$|^\s*[^\s:]+$|^ \/|^\S+: (main|script)\.c(pp)?\b|-MD -MF -/,
      async compare({ folder, output, context }) {
        const lines = output.stdout.split('\n').filter((line) => !line.includes('-MD -MF -'));
        return compareInputs(watchListed({ text: lines.join('\n'), directory: folder }, context), built, folder);
      },
    },
  };
}

/** Paths in the script's folder, among the words that are passed on to the linker. */
function relocateForLinker(words: readonly string[], script: Script): string[] {
  let previous = '';
  const relocatePath = (path: string, isRunPath: boolean): string => {
    const inside = path.startsWith('/') ? pathInside(script, path) : undefined;
    return inside === undefined ? path : isRunPath ? join(ORIGIN, inside) : inside;
  };
  const relocate = (word: string): string => {
    const [, option = '', value = ''] = /^(-[\w-]+=|-[LRT](?=\/))?(.*)$/s.exec(word) ?? [];
    const isRunPath = RUN_PATH.test(option.replace(/=$/, '') || previous);
    previous = word;
    return option + (isRunPath ? value.split(':') : [value]).map((path) => relocatePath(path, isRunPath)).join(':');
  };
  return words.map((word, index) => {
    if (words[index - 1] === '-Xlinker' || /^-T\//.test(word)) return relocate(word);
    return word.startsWith('-Wl,') ? `-Wl,${word.slice('-Wl,'.length).split(',').map(relocate).join()}` : word;
  });
}

/** For make, and then for its shell. */
function spell(words: readonly string[]): string[] {
  return words.map((word) =>
    shellWords(word)
      .replaceAll('$', '$$$$')
      .replace(/(\\*)#/g, '$1$1\\#'),
  );
}
