import { chmodSync } from 'node:fs';
import { join } from 'node:path';
import { Probe } from '../../../src/system/probe.ts';
import { folderWith } from './folder.ts';

/** A process that was started with these words, from its own name on. `executed` is its `AT_EXECFN`. */
export function contextOf(words, { variables = {}, executed = '', ownFiles = [] } = {}) {
  return { words, variables, stdin: 0, executedFile: () => executed, ownFiles };
}

export function probeOfWords(words, settings = undefined) {
  return new Probe(contextOf(words, settings));
}

/** The path of a new executable file. */
export function executableWith(text, name = 'tool') {
  const path = join(folderWith({ [name]: text }), name);
  chmodSync(path, 0o755);
  return path;
}

/** What a probe has guarded, each as `KIND SUBJECT`, with `@` for the given folder. */
export function guardedBy(probe, folder) {
  return probe.guards.map(({ kind, subject }) => `${kind} ${subject.replace(folder, '@')}`);
}

/** What an action throws, for a test of more than the message. */
export function thrownBy(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
  throw new Error('nothing was thrown');
}
