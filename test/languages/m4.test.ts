import { describe } from 'vitest';
import { check } from './check.ts';

describe('m4', () => {
  const m4 = check('m4');
  m4('gives an argument by defn too', "defn(`ARG1') defn ARGC", { stdout: "it's $1 defn 1\n" });
  m4("keeps the script's own quotes", 'changequote([,])ARG1 [ARG1] defn([ARG1])', { stdout: "it's $1 ARG1 it's $1\n" });
  m4('can still rename builtins, and keeps comments', "define(`def', defn(`define'))def(`a', `b')a usr # a", {
    stdout: 'b usr # a\n',
  });
  m4('takes options from a dnl header', 'dnl shebang-run: -DWHO=me\nWHO', { stdout: 'me\n' });
});
