import { attempt, readHead } from '../system/files.ts';
import { decode } from './decode.ts';

/** The limit on line 1 and the header lines together. */
export const MOST_HEAD_BYTES = 64 * 1024;
/** How much of line 1 Linux reads. */
export const KERNEL_LINE_BYTES = 255;
/** Linux runs an interpreter that is itself a script, such as the Node launcher. macOS and the BSDs refuse. */
export const KERNEL_NESTS_SCRIPTS: boolean = process.platform === 'linux';

/** Matches up to our name in `#!/usr/bin/env shebang-run c`, `#!/opt/bin/shebang-run` or `#!/usr/bin/env -Sshebang-run`. */
const OUR_NAME = /^#!(?:.*?(?:[\s/]|\\_|\s-[iv]*S|--split-string=))??shebang-run["']?(?=\s|\\_|$)/s;
const INTERPRETER = /^#![ \t]*[^ \t]+/;

/** The offset just after `shebang-run` in a shebang line, if the line names us. */
export function offsetAfterOurName(line: string): number | undefined {
  return OUR_NAME.exec(line)?.[0].length;
}

/** The offset just after the interpreter's path. Linux passes the rest of the line as one argument. */
export function offsetAfterInterpreter(line: string): number | undefined {
  return INTERPRETER.exec(line)?.[0].length;
}

/** Line 1 as macOS reads it: up to any `#`, even one inside a word or quotes. */
export function cutAtHash(line: string): string {
  const hash = line.indexOf('#', 1);
  return hash < 0 ? line : line.slice(0, hash);
}

/** The first lines of a file, or none if it cannot be read. */
export function peekLines(path: string): string[] {
  const head = attempt(() => readHead(path, MOST_HEAD_BYTES));
  return head ? decode(head).bytes.toString().split('\n', 2) : [];
}

/** Whether line 1 or line 2 of a file mentions shebang-run. */
export function mentionsUs(path: string): boolean {
  return peekLines(path).some((line) => line.includes('shebang-run'));
}

/** A PATH entry such as `shebang-run jshell` has our first argument in its own name. */
export function wordsInEntryName(name: string): string[] {
  const word = /^shebang-run (.+)$/s.exec(name)?.[1];
  return word === undefined ? [] : [word];
}

export function entryName(language: string): string {
  return `shebang-run ${language}`;
}
