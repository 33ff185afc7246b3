import { dirname } from 'node:path';
import { decode } from '../../../src/invocation/decode.ts';
import { probeOfWords } from './process-context.ts';

/** A probe that sees only the given variables. */
export function probeWith(variables = {}) {
  return probeOfWords([], { variables });
}

/** A script that need not exist as a file. */
export function scriptOf(text, path = '/scripts/tool') {
  return { ...decode(Buffer.from(text)), name: path, path, directory: dirname(path), isStream: false };
}

/** The options stand on line 2, as in a header. */
export function jobOf(text, { path = undefined, options = [], variables = {} } = {}) {
  const words = options.map((option) => ({ text: option, line: 2 }));
  return { script: scriptOf(text, path), options: words, probe: probeWith(variables) };
}
