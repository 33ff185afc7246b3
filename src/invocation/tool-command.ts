import { attempt } from '../system/files.ts';
import { splitWords } from './split-words.ts';

/** A command on line 1 that runs the script. Variables are not expanded, so a word with a variable keeps its `$`. */
export interface ToolCommand {
  readonly program: string;
  /** The words between the program and the script. */
  readonly words: readonly string[];
  /** The words between the script and its arguments. */
  readonly after: readonly string[];
  readonly variables: Readonly<Record<string, string>>;
  /** The parts of the line that we cannot obey, such as `cd /` or `env -i`. */
  readonly unsupported: readonly string[];
}

/** A quoted string. Double quotes may hold a command with quotes of its own, as in `"$(realpath "$0")"`. */
const QUOTED = /"((?:\$\([^)]*\)|(?!\$\()[^"])*)"|'([^']*)'/g;
const SHELL_TOKEN = new RegExp(String.raw`(?:${QUOTED.source}|\$\([^)]*\)|[^\s"';&|])+|[;&|]+`, 'g');
/** Such as ` 2>/dev/null` or ` 2>&1`. */
const REDIRECTION = /\s[\d&]?>>?\s*&?[^\s;&|]+/g;
const MENTIONS_SCRIPT = /\$\{?(0\b|BASH_SOURCE)/;
/** `$(dirname "$0")` or `${0%/*}`. */
const SCRIPT_FOLDER = /^\$(\(dirname .*\)|\{0%\/\*\})/;
/** A word that mentions `$0` but is an option, an assignment, or a neighbour such as `$(dirname "$0")/lib.go`. */
const NOT_THE_SCRIPT = /^-|^\w+=|\/[\w.-]+$/;
const ARGUMENTS = /^\$\{?[@*1-9]/;

/** The commands of a `#!` line, or of a comment that a shell would run, such as `//usr/bin/env go run "$0" "$@"`. */
export function commandsOf(line: string): ToolCommand[] {
  if (/^#!(?!\[)/.test(line)) return [commandOf(splitShebang(line.slice(2)), [], [])];
  if (!/^\/(\/|\*.*\*\/\s*$)/.test(line) || !MENTIONS_SCRIPT.test(line)) return [];
  const commands = splitForShell(line);
  return commands.flatMap((words, index) => {
    const at = words.findIndex((word) => MENTIONS_SCRIPT.test(word) && !NOT_THE_SCRIPT.test(word));
    if (at < 0) return [];
    const after = words.slice(at + 1).filter((word) => !ARGUMENTS.test(word));
    const command = commandOf(words.slice(0, at), after, commands.slice(0, index));
    const folder = words.slice(at, at + 1).filter((word) => SCRIPT_FOLDER.test(word));
    return [{ ...command, unsupported: [...command.unsupported, ...folder] }];
  });
}

function splitShebang(text: string): string[] {
  const spaced = text.replace(/^(\s*\S*env\s+)(?:(-[iv]+)S|-S|--split-string=)/, '$1$2 ');
  return attempt(() => splitWords(spaced, (name) => `\${${name}}`)) ?? spaced.match(/\S+/g) ?? [];
}

function splitForShell(line: string): string[][] {
  const commands: string[][] = [[]];
  for (const token of line.replace(REDIRECTION, ' ').match(SHELL_TOKEN) ?? []) {
    if (token.startsWith('#')) break;
    if (/^[;&|]/.test(token)) commands.push([]);
    else commands.at(-1)?.push(token.replace(QUOTED, '$1$2'));
  }
  return commands;
}

/** Takes `exec`, `env`, the options of `env` and any assignments off the front. `earlier` has the commands before a `;`. */
function commandOf(all: readonly string[], after: readonly string[], earlier: readonly string[][]): ToolCommand {
  const variables: Record<string, string> = {};
  const unsupported = earlier.filter(([name]) => name === 'cd' || name === 'unset').map((words) => words.join(' '));
  const rest = [...earlier.flatMap(([name, ...words]) => (name === 'export' ? words.filter(isSetting) : [])), ...all];
  while (isSetting(rest[0] ?? '') || /^(-|(exec|(.*\/)?env)$)/.test(rest[0] ?? '')) {
    const word = rest.splice(0, /^(-[uC]|--unset|--chdir)$/.test(rest[0] ?? '') ? 2 : 1).join(' ');
    const [, name, value = ''] = /^(\w+)=([^$`]*)$/.exec(word) ?? [];
    if (name) variables[name] = value;
    else if (isSetting(word) || /^-(?!(-|v*S?|-split-string)$)/.test(word)) unsupported.push(word);
  }
  const [program = '', ...words] = rest;
  return { program, words, after, variables, unsupported };
}

function isSetting(word: string): boolean {
  return /^\w+=/.test(word);
}
