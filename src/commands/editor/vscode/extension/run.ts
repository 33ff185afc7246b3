import { homedir } from 'node:os';
import { basename, dirname } from 'node:path';
import { ProcessExecution, Task, TaskScope, type TextDocument, tasks } from 'vscode';
import { wordsOfCommentForm } from '../../../../invocation/comment-form.ts';
import type { ProcessContext } from '../../../../system/process-context.ts';
import { assignmentsForEnv } from '../../../shared/process-context-of.ts';

/**
 * VS Code would expand `${...}` in a task's words, so each `$` is passed as an escape that printf undoes. The first
 * word is the working directory, and the rest are the command. If sh failed, VS Code would print all of this below the
 * script's output, so sh reports the status itself, and outlives a Ctrl+C.
 */
const DECODE_AND_RUN = `for word; do shift; set -- "$@" "$(printf %b "$word")"; done
trap : INT
cd "$1" && shift && "$@" || echo "[exit status $?]"`;

/** As a task, because that keeps its terminal open afterwards, and types nothing into the user's shell. */
export async function runScript(
  document: TextDocument,
  launcher: string,
  { variables }: ProcessContext,
): Promise<void> {
  const path = document.uri.fsPath;
  const line = document.lineAt(0).text;
  const words = [dirname(path), launcher, ...(wordsOfCommentForm(line) ?? []), '--', path];
  const escaped = words.map((word) => word.replaceAll('\\', '\\\\').replaceAll('$', '\\0044'));
  const env = { PATH: variables.PATH ?? '', ...assignmentsForEnv(line, variables) };
  // In a window with no folder, VS Code starts a terminal nowhere else.
  const cwd = homedir();
  const execution = new ProcessExecution('/bin/sh', ['-c', DECODE_AND_RUN, 'sh', ...escaped], { env, cwd });
  const definition = { type: 'shebang-run', script: encodeURI(path) };
  const task = new Task(definition, TaskScope.Workspace, basename(path), 'shebang-run', execution, []);
  task.presentationOptions = { echo: false, focus: true, clear: true };
  await tasks.executeTask(task);
}
