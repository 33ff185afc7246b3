import { extname } from 'node:path';
import type { Catalog } from '../profile/catalog.ts';
import type { Profile } from '../profile/profile.ts';
import { otherToolOfScript } from '../script/first-line.ts';
import type { Script } from '../script/read-script.ts';
import type { RunOptions } from '../script/run-options.ts';
import { type Word, wordFailure } from '../script/word.ts';
import { caught, Failure } from '../system/failure.ts';

export interface LanguageChoice {
  readonly name: string;
  /** Undefined when the interpreter is run without a profile. */
  readonly profile: Profile | undefined;
  readonly options: readonly Word[];
}

/** Chooses the language that is named, or else the language that another tool's line 1 or the extension implies. */
export function chooseLanguage(script: Script, runOptions: RunOptions, catalog: Catalog): LanguageChoice {
  const name = runOptions.language?.text ?? inferLanguage(script, catalog).name;
  const { launcherOptions, options } = runOptions;
  // `--stdin`, `--drop-line` and `{}` say how to run the interpreter, so they bypass any profile of the same name.
  const isSpelledOut = launcherOptions.length > 0 || options.some(({ text }) => text === '{}');
  const profile = isSpelledOut ? undefined : catalog.find(name);
  if (!profile) return { name, profile, options };
  // A `--` at the end of a line only says that the script comes next.
  const own = options.filter(({ text, line }, index) => text !== '--' || options[index + 1]?.line === line);
  checkOptions(script, own, profile, catalog);
  const tool = otherToolOfScript(script);
  const implied = tool?.language === name && !profile.file ? (tool.options ?? []) : [];
  return { name, profile, options: [...implied.map((text) => ({ text, line: 1 })), ...own] };
}

/**
 * Infers the language of a script that names none. A user's profile for the extension wins over another tool's line 1.
 */
export function inferLanguage(script: Script, catalog: Catalog): { name: string; from: 'line 1' | 'extension' } {
  const profile = catalog.findByExtension(extname(script.name)) ?? catalog.findByExtension(extname(script.path));
  const tool = otherToolOfScript(script);
  if (profile && (!tool || tool.goesByExtension || profile.file || tool.language === profile.name))
    return { name: profile.name, from: 'extension' };
  if (tool) return { name: tool.language, from: 'line 1' };
  const broken = catalog
    .names()
    .map((name) => caught(() => catalog.find(name)))
    .find((found) => found instanceof Failure);
  const advice = script.isStream
    ? `Name it first: shebang-run LANGUAGE ${script.name}`
    : 'Name it on line 1 (#!/usr/bin/env shebang-run LANGUAGE), or use a known extension: see `shebang-run list`.';
  throw new Failure(
    `cannot tell the language of ${script.name}`,
    broken ? `If it is this one, fix ${broken.message}` : advice,
  );
}

function checkOptions(script: Script, options: readonly Word[], profile: Profile, catalog: Catalog): void {
  for (let index = 0; index < options.length; index++) {
    const word = options[index];
    if (!word) break;
    if (profile.valueOptions.includes(word.text) && ++index === options.length) {
      throw wordFailure(script, word, `option ${word.text} needs a value`, 'Put one after it.');
    }
    const startsHeaderLine = (word.line ?? 1) > 1 && word.line !== options[index - 1]?.line;
    if (startsHeaderLine && /^[\w+]+$/.test(word.text) && catalog.find(word.text)) {
      const problem = `this line names ${word.text}, but the script is in ${profile.name}`;
      throw wordFailure(script, word, problem, 'Name one language.');
    }
  }
}
