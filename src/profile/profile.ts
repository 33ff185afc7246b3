import type { OptionSyntax } from '../invocation/by-hand.ts';
import type { Quirk } from '../invocation/decode.ts';
import type { Escapes } from '../plan/command.ts';
import type { NamePatterns } from '../system/name-patterns.ts';

export const DRIVER_NAMES = [
  'jshell',
  'java',
  'kotlin',
  'escript',
  'guile',
  'm4',
  'ocaml',
  'poly',
  'sqlite3',
  'cc',
  'go',
  'cargo',
] as const;
export type DriverName = (typeof DRIVER_NAMES)[number];

/** All that shebang-run knows about a language. docs/profiles.md describes each key. */
export interface Profile extends OptionSyntax {
  readonly name: string;
  /** The user's file; undefined for a built-in. */
  readonly file: string | undefined;
  readonly extensions: readonly string[];
  /** The code in drivers/ that adds to `command` and `build`, or replaces them. */
  readonly driver: DriverName | undefined;
  readonly command: readonly string[];
  /** Takes the place of `command` when the script is read from a copy. */
  readonly copyCommand: readonly string[] | undefined;
  readonly build: Build | undefined;
  readonly alsoNamed: readonly string[];
  readonly programVariable: string | undefined;
  readonly install: Readonly<Record<string, string>>;
  readonly defaultOptions: Readonly<Record<string, string>>;
  /** A script's shebang may start the interpreter directly, and the options that it gives are then kept. */
  readonly hasOwnShebang: boolean;
  readonly firstLine: 'keep' | 'blank' | 'drop' | { readonly replace: string };
  /** Quirks that the interpreter copes with, so that a script with these quirks needs no copy. */
  readonly tolerates: readonly Quirk[];
  readonly copyName: string | undefined;
  readonly prelude: Resource | undefined;
  /** A command that compiles the prelude, once per interpreter. `{prelude}` then names the compiled file. */
  readonly compilePrelude: readonly string[] | undefined;
  readonly arguments: ArgumentPassing;
  /** The keys that `shebang-run repl` uses instead of the usual ones. */
  readonly repl: Pick<Profile, 'command' | 'prelude' | 'arguments'> | undefined;
  readonly variables: Readonly<Record<string, string>>;
  readonly needsUtf8Locale: boolean;
  /** How a header line is written, with `{}` for its text. */
  readonly comment: string;
  readonly template: Resource | undefined;
  /** Points of the script contract that the language cannot meet, each with the reason. */
  readonly exceptions: Readonly<Record<string, string>>;
}

export interface Build {
  readonly command: readonly string[];
  /** Commands that run after `command`, in order, such as a linker. */
  readonly laterCommands: readonly (readonly string[])[];
  /** The compiler should see the script's copy as if it were at the script's own path. */
  readonly isInPlace: boolean;
  readonly files: Readonly<Record<string, string>>;
  readonly printsInputs: boolean;
  readonly inputsCommand: readonly string[];
  readonly watchFiles: readonly string[];
  /** Names that are looked for in the script's folder and in each folder above it. */
  readonly watchAbove: readonly string[];
  readonly watchVariables: NamePatterns;
}

export type Resource = { readonly text: string } | { readonly file: string } | { readonly asset: string };

export type ArgumentPassing = { readonly isUtf8Only: boolean; readonly allowed: string | undefined } & (
  | { readonly as: 'argv'; readonly prefix: string }
  | { readonly as: 'variables'; readonly prefix: string; readonly count: string }
  | { readonly as: 'literals'; readonly each: string; readonly escapes: Escapes }
);

/** The program whose absence means that the language is not installed: its compiler, else its interpreter. */
export function toolName({ build, command }: Profile): string {
  return (build?.command ?? command)[0] ?? '';
}
