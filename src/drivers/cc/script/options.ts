import { resolve } from 'node:path';
import type { Job } from '../../../prepare/job.ts';
import type { Profile } from '../../../profile/profile.ts';
import { otherToolOfScript } from '../../../script/first-line.ts';
import type { Script } from '../../../script/read-script.ts';
import { type Word, wordFailure } from '../../../script/word.ts';

export function languageOf(profile: Profile): 'c' | 'c++' {
  return profile.copyName?.endsWith('.c') ? 'c' : 'c++';
}

/** The values of `--pkg`, and the options that are left for the compiler. */
export function takePackages({ script, options }: Job): { packages: Word[]; others: Word[] } {
  const [packages, others]: [Word[], Word[]] = [[], []];
  for (const rest = [...options]; rest[0]; rest.shift()) {
    const word = rest[0];
    if (!/^--pkg(=|$)/.test(word.text)) {
      others.push(word);
      continue;
    }
    const text = word.text === '--pkg' ? (rest.splice(1, 1)[0]?.text ?? '') : word.text.slice('--pkg='.length);
    if (!/^[^\s-]/.test(text))
      throw wordFailure(script, word, 'option --pkg needs the name of a package', 'See `pkg-config --list-all`.');
    packages.push({ ...word, text });
  }
  return { packages, others };
}

/**
 * For a tcc script, a run path for each `-L` folder. tcc loads libraries from there, but a linked program would look
 * only in the system's folders.
 */
export function runPathsOf(script: Script): Job['options'] {
  const { loadsInPlace, options = [] } = otherToolOfScript(script) ?? {};
  if (!loadsInPlace) return [];
  return options
    .flatMap((word, index) => (word.startsWith('-L') && (word.slice(2) || options[index + 1])) || [])
    .flatMap((folder) => ['-Xlinker', '-rpath', '-Xlinker', resolve(script.directory, folder)])
    .map((text) => ({ text, line: 1 }));
}
