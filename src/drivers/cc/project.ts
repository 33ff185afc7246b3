import { resolve } from 'node:path';
import type { Job } from '../../prepare/job.ts';
import type { Profile } from '../../profile/profile.ts';
import { groupOptions, shellWords } from '../../system/words.ts';
import {
  cannotConvert,
  findNeighbours,
  noteOutside,
  pathInside,
  programNameOf,
  withoutHead,
} from '../project-files.ts';
import type { Project } from '../tooling.ts';
import { cc } from './cc.ts';
import { languageOf, takePackages } from './script/options.ts';

/** What stands before the path, in an option that has one. An operand is all path. */
const BEFORE_PATH = /^(-[IL]|-i(nclude|system|quote|dirafter)|@|(?!-))/;
const FOR_LINKER = /^(-[lL]|-Wl,|-Xlinker|-framework|[^-@])/;

/** The source, what it includes, and a Makefile. */
export async function makeProject(profile: Profile, job: Job): Promise<Project> {
  const { script, probe } = job;
  const neighbours = await findNeighbours(cc, profile, job);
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
  const options = groupOptions(
    others.map(({ text }) => text),
    (name) => profile.valueOptions.includes(name),
  ).map(relocate);
  if (options.flat().some((word) => word.includes('\n')))
    throw cannotConvert(script, 'an option has a line break, which make cannot pass on', 'Move it to a #define.');

  const [extension, compiler, flags] = languageOf(profile) === 'c' ? ['c', 'CC', 'CFLAGS'] : ['cpp', 'CXX', 'CXXFLAGS'];
  const source = `${neighbours.has(`main.${extension}`) ? 'script' : 'main'}.${extension}`;
  const isTaken = (name: string): boolean =>
    name === 'clean' || [...neighbours.keys()].some((path) => `${path}/`.startsWith(`${name}/`));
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
    `\t$(${compiler}) $(${flags}) -o $@ ${source} $(LDLIBS)`,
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
  };
}

/** For make, and then for its shell. */
function spell(words: readonly string[]): string[] {
  return words.map((word) =>
    shellWords(word)
      .replaceAll('$', '$$$$')
      .replace(/(\\*)#/g, '$1$1\\#'),
  );
}
