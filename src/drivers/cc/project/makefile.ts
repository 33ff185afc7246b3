import type { Word } from '../../../script/word.ts';
import { shellWords } from '../../../system/words.ts';

const FOR_LINKER = /^(-[lL]|-Wl,|-Xlinker|-(weak_)?framework|[^-@])/;

/** Returns the Makefile's text, and names for the script's source and the program that clash with no neighbour. */
export function writeMakefile(
  language: 'c' | 'c++',
  wanted: string,
  neighbours: readonly string[],
  options: readonly string[][],
  packages: readonly Word[],
): { source: string; program: string; text: string } {
  const [extension, compiler, flags] = language === 'c' ? ['c', 'CC', 'CFLAGS'] : ['cpp', 'CXX', 'CXXFLAGS'];
  const hasMain = neighbours.some((name) => name.toLowerCase() === `main.${extension}`);
  const source = `${hasMain ? 'script' : 'main'}.${extension}`;
  const isTaken = (name: string): boolean =>
    /^(clean|(GNU)?makefile)$/i.test(name) || neighbours.some((path) => `${path}/`.startsWith(`${name}/`));
  const program = isTaken(wanted) ? `${wanted}.out` : wanted;
  const ask = (what: string): string[] => {
    const linking = options.flat().includes('-static') ? ['--static'] : [];
    return packages.length > 0
      ? [`$(shell pkg-config ${spell([...linking, what, ...packages.map(({ text }) => text)]).join(' ')})`]
      : [];
  };
  const optionsFor = (isForLinker: boolean): string[] =>
    spell(options.filter(([word = '']) => FOR_LINKER.test(word) === isForLinker).flat());
  const lines = [
    [flags, '= -O2 -iquote .', ...optionsFor(false), ...ask('--cflags')].join(' '),
    ['LDLIBS =', ...optionsFor(true), ...ask('--libs')].join(' '),
    '',
    [`${program}:`, source, ...neighbours.filter((name) => /^[\w./+-]+$/.test(name))].join(' '),
    `\t$(${compiler}) $(CPPFLAGS) $(${flags}) $(LDFLAGS) -o $@ ${source} $(LDLIBS)`,
    '',
    'clean:',
    `\trm -f ${program}`,
    '',
    '.PHONY: clean',
    '',
  ];
  return { source, program, text: lines.join('\n') };
}

/** Quotes words for a shell, and then escapes them for make. */
function spell(words: readonly string[]): string[] {
  return words.map((word) =>
    shellWords(word)
      .replaceAll('$', '$$$$')
      .replace(/(\\*)#/g, '$1$1\\#'),
  );
}
