import { basename } from 'node:path';
import { splitWords } from '../invocation/split-words.ts';
import { type Profile, toolName } from '../profile/profile.ts';
import { shebangOf, withoutShebang } from '../script/first-line.ts';
import type { Script } from '../script/read-script.ts';
import { attempt } from '../system/files.ts';

const CONTROL_ESCAPES: Readonly<Record<string, string>> = {
  a: '\x07',
  b: '\b',
  f: '\f',
  n: '\n',
  r: '\r',
  t: '\t',
  v: '\v',
};

/**
 * The options that a script's own shebang passes to its interpreter, in any of the forms that Guile's manual describes.
 * The `-s` that precedes the script's path is left out.
 */
export function ownShebangOptions(script: Script, profile: Profile): string[] {
  const shebang = shebangOf(script);
  if (!shebang || shebang.includes('shebang-run')) return [];
  const rest = withoutShebang(script).toString();
  const words = shebang.endsWith(' \\')
    ? splitMetaSwitch(rest)
    : (wordsAfterInterpreter(shebang.slice(2).replace(/!#.*/, ''), profile) ?? wordsOfExecLine(rest, profile) ?? []);
  return words.at(-1) === '-s' ? words.slice(0, -1) : words;
}

/** Guile's meta switch: a backslash at the end of line 1 says that the options are on line 2. */
function splitMetaSwitch(text: string): string[] {
  const line = /^(?:\\.|[^\\\n])*/s.exec(text)?.[0] ?? '';
  const unescaped = (_: string, code: string): string =>
    code.length === 3 ? String.fromCharCode(Number.parseInt(code, 8)) : (CONTROL_ESCAPES[code] ?? code);
  return (line.match(/(?:\\.|[^\\ ])+/gs) ?? []).map((word) => word.replace(/\\([0-7]{3}|.)/gs, unescaped));
}

/** Reads a line such as `exec guile -e main -s "$0" "$@"`. Undefined if the options need a shell's expansion. */
function wordsOfExecLine(text: string, profile: Profile): string[] | undefined {
  const block = text.slice(0, Math.max(0, text.indexOf('!#')));
  const command = /^\s*exec (.*?)\s+"?\$0"?\s+"?\$[@*]"?\s*$/m.exec(block)?.[1];
  return command === undefined || /[$`]/.test(command) ? undefined : wordsAfterInterpreter(command, profile);
}

function wordsAfterInterpreter(command: string, profile: Profile): string[] | undefined {
  const words = attempt(() => splitWords(command, () => undefined)) ?? [];
  const index = words.findIndex((word) => basename(word).startsWith(basename(toolName(profile))));
  return index < 0 ? undefined : words.slice(index + 1);
}
