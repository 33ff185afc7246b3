import { basename } from 'node:path';
import type { Catalog } from '../profile/catalog.ts';
import { lineOneOf } from '../script/first-line.ts';
import type { Script } from '../script/read-script.ts';
import type { RunOptions } from '../script/run-options.ts';
import { attempt } from '../system/files.ts';
import { inferLanguage, type LanguageChoice } from './choose.ts';

/** Interpreters that a user may well run on a file of a built-in language, named without their version numbers. */
const INTERPRETERS = [
  'sh ash bash dash ksh zsh python ruby node perl',
  'jbang kscript kotlinc rust-script cargo gorun tcc cling',
  'guile racket scheme chez chezscheme chibi-scheme csi gosh gsi mit-scheme clisp ecl ccl abcl',
  'sml mosml utop ocamlscript gprolog scryer-prolog yap lua luajit luau resty pforth dotnet',
  'sqlite duckdb psql mysql gm',
].flatMap((names) => names.split(' '));

/**
 * Any program can be typed in place of a language, so `shebang-run test SCRIPT` runs `/usr/bin/test`, which succeeds
 * silently. Returns the script's own language if the program is unlikely to be meant as its interpreter.
 */
export function findOverriddenLanguage(
  { name, profile, options }: LanguageChoice,
  { typed, own }: { readonly typed: RunOptions; readonly own: RunOptions },
  script: Script,
  catalog: Catalog,
): string | undefined {
  const isSpelledOut = typed.launcherOptions.length > 0 || options.some(({ text }) => text === '{}');
  if (profile || isSpelledOut || typed.language === undefined) return undefined;
  const program = basename(name);
  const isKnown = INTERPRETERS.includes(program.replace(/-?[\d.]+$/, '')) || catalog.names().includes(program);
  const isOnLineOne = lineOneOf(script)
    .split(/\s+/)
    .some((word) => basename(word) === program);
  if (isKnown || isOnLineOne) return undefined;
  const meant = attempt(() => catalog.find(own.language?.text ?? inferLanguage(script, catalog).name));
  return meant?.file === undefined ? meant?.name : undefined;
}
