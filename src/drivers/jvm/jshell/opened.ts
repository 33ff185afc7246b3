import { basename, resolve } from 'node:path';
import type { UnreadSource } from '../../../script/lock-file.ts';
import { homeOf } from '../../../system/home.ts';
import type { Probe } from '../../../system/probe.ts';
import { NOT_CODE, type SourceText } from '../source-text.ts';

const COMMANDS = new RegExp(`^[ \\t]*/o(?:pen|pe|p)?[ \\t]+(.+)|${NOT_CODE.source}`, 'gm');
/** The JDK's own files. One that a later JDK adds only makes `lock` refuse. */
const PREDEFINED = /^(DEFAULT|JAVASE|PRINTING|TOOLING|PREVIEW_DEFAULT)$/;

/** The files beside it that a jshell source opens, and those that it opens but that are not there. */
export function openedBy({ path, text }: SourceText, directory: string, probe: Probe): (string | UnreadSource)[] {
  const matches = [...text.matchAll(COMMANDS)];
  return matches.flatMap<string | UnreadSource>(({ 1: written, index }) => {
    const name = written?.trim().replace(/^(["'])(.*)\1$/, '$2');
    if (!name) return [];
    const file = resolve(directory, name);
    if (probe.isFile(file)) return [file];
    if (PREDEFINED.test(name)) return [];
    const isInLiteral = matches.some(
      ({ 0: literal, index: at }) => at < index && literal.startsWith('"') && literal.includes(basename(name)),
    );
    // The directives of a file in the working directory or the home are never read.
    const isElsewhere = probe.isFile(name.replace(/^~(?=\/)/, () => homeOf({}) ?? '~'));
    const line = text.slice(0, index).split('\n').length;
    return [{ path, line, problem: `cannot find ${name} beside this file`, isExpected: isInLiteral || isElsewhere }];
  });
}
