import { wordsOfCommentForm } from '../../invocation/comment-form.ts';
import { offsetAfterOurName, peekLines } from '../../invocation/shebang-line.ts';
import { splitWords } from '../../invocation/split-words.ts';
import { splitAssignment } from '../../launch/fill-command.ts';
import { attempt } from '../../system/files.ts';
import type { ProcessContext, Variables } from '../../system/process-context.ts';

/** The context that we would have if a person typed `shebang-run WORDS...`. */
export function processContextByHand(words: readonly string[], caller: ProcessContext): ProcessContext {
  return { ...caller, words: ['shebang-run', ...words], executedFile: () => '' };
}

/** The context that we would have if a person ran this script, with the words and variables of its line 1. */
export function processContextOf(
  file: string,
  caller: ProcessContext,
  line = peekLines(file)[0] ?? '',
): ProcessContext {
  return {
    ...processContextByHand([...(wordsOfCommentForm(line) ?? []), '--', file], caller),
    variables: { ...caller.variables, ...assignmentsForEnv(line, caller.variables) },
  };
}

/** The variables that line 1 sets, such as JAVA_HOME in `#!/usr/bin/env -S JAVA_HOME=/opt/jdk shebang-run jshell`. */
export function assignmentsForEnv(line: string, variables: Variables): Variables {
  const beforeUs = line.slice(2, offsetAfterOurName(line) ?? 0);
  const words = attempt(() => splitWords(beforeUs, (name) => variables[name])) ?? [];
  return Object.fromEntries(words.filter((word) => /^\w+=/.test(word)).map(splitAssignment));
}
