import { basename, resolve } from 'node:path';
import type { UnreadSource } from '../../../script/lock-file.ts';
import { homeOf } from '../../../system/home.ts';
import type { Probe } from '../../../system/probe.ts';
import { NOT_CODE, type SourceText } from '../source-text.ts';

/** `/open FILE` or an abbreviation. Comments and literals match too, so that a command inside one is passed over. */
const COMMANDS = new RegExp(`^[ \\t]*/o(?:pen|pe|p)?[ \\t]+(.+)|${NOT_CODE.source}`, 'gm');
/** The JDK's own files. If a later JDK adds a name, the only harm is that `lock` refuses a script that opens it. */
const PREDEFINED = /^(DEFAULT|JAVASE|PRINTING|TOOLING|PREVIEW_DEFAULT)$/;

/**
 * For each /open in a jshell source: the file, if it lies in the source's folder, or else a note that it is missing.
 */
export function openedBy({ path, text }: SourceText, directory: string, probe: Probe): (string | UnreadSource)[] {
  const matches = [...text.matchAll(COMMANDS)];
  return matches.flatMap<string | UnreadSource>(({ 1: written, index }) => {
    const name = written?.trim().replace(/^(["'])(.*)\1$/, '$2');
    if (!name) return [];
    const file = resolve(directory, name);
    if (probe.isFile(file)) return [file];
    if (PREDEFINED.test(name)) return [];
    // A string above the command that names the file suggests that the script writes the file itself.
    const isInLiteral = matches.some(
      ({ 0: literal, index: at }) => at < index && literal.startsWith('"') && literal.includes(basename(name)),
    );
    // A run also finds a file in the working directory or by a `~/` path, but that file's directives are never read.
    const isElsewhere = probe.isFile(name.replace(/^~(?=\/)/, () => homeOf({}) ?? '~'));
    const line = text.slice(0, index).split('\n').length;
    return [{ path, line, problem: `cannot find ${name} beside this file`, isExpected: isInLiteral || isElsewhere }];
  });
}
