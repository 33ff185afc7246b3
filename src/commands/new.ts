import { writeFileSync } from 'node:fs';
import { isAbsolute } from 'node:path';
import { Catalog } from '../profile/catalog.ts';
import type { Profile } from '../profile/profile.ts';
import { readResource } from '../profile/read-resource.ts';
import { errorCode, errorReason, Failure } from '../system/failure.ts';
import { nearest } from '../system/nearest.ts';
import { Probe } from '../system/probe.ts';
import type { ProcessContext } from '../system/process-context.ts';
import { shellWords } from '../system/words.ts';
import { knownLanguageOf } from './editor/languages.ts';
import { hasPathEntry } from './link.ts';
import { say } from './shared/output.ts';

/**
 * In these languages three slashes do not work: clang-format puts a space after them, and Rust takes them for a doc
 * comment.
 */
const NEED_FOUR_SLASHES: readonly string[] = ['c', 'cpp', 'rust'];

/** Writes an executable starter script. It never overwrites. */
export function createScript(language: string, file: string, isComment: boolean, context: ProcessContext): void {
  const probe = new Probe(context);
  const catalog = new Catalog(probe);
  const profile = catalog.find(language);
  if (!profile) {
    const meant = nearest(language, catalog.names());
    throw new Failure(
      `unknown language ${language}`,
      meant ? `Did you mean ${meant}?` : `Use one of: ${catalog.names().join(', ')}.`,
    );
  }
  const template = profile.template ? readResource(profile.template, profile, probe) : '';
  const head = isComment ? commentLine(profile) : shebangLine(profile, context);
  try {
    writeFileSync(file, head + template, { flag: 'wx', mode: 0o777 });
  } catch (error) {
    if (errorCode(error) === 'EEXIST')
      throw new Failure(`${file} already exists`, 'Choose another name, or remove it first.');
    throw new Failure(
      `cannot create ${file}: ${errorReason(error)}`,
      'Check that its folder exists, and that you may write there.',
    );
  }
  const command = shellWords(isAbsolute(file) || file.startsWith('./') ? file : `./${file}`);
  const next = template
    ? `Try it: ${command} Ada`
    : `It has only line 1, so write your program below that, then run ${command}`;
  say(`Created ${file}. ${next}`);
}

/** A user's own language that has no PATH entry needs `env -S` to split the line. */
export function shebangLine(profile: Profile, context: ProcessContext): string {
  return `#!/usr/bin/env ${hasPathEntry(profile, context) ? '' : '-S '}shebang-run ${profile.name}\n`;
}

/**
 * A blank line follows the comment. Otherwise gofmt would take the comment for the package's documentation, and reword
 * it.
 */
export function commentLine(profile: Profile): string {
  if (!profile.comment.startsWith('//')) {
    throw new Failure(`// does not start a comment in ${profile.name}`, 'Leave --comment out, for a #! line.');
  }
  const slashes = NEED_FOUR_SLASHES.includes(knownLanguageOf(profile)?.vim ?? '') ? '////' : '///';
  return `${slashes}usr/bin/env shebang-run ${shellWords(profile.name)} "$0" "$@"; exit\n\n`;
}
