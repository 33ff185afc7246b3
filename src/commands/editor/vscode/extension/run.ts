import { homedir } from 'node:os';
import { basename, dirname } from 'node:path';
import { type ExtensionContext, ProcessExecution, Task, TaskScope, type TextDocument, tasks, window } from 'vscode';
import { wordsOfCommentForm } from '../../../../invocation/comment-form.ts';
import { SplitError, splitWords } from '../../../../invocation/split-words.ts';
import type { ProcessContext } from '../../../../system/process-context.ts';
import { assignmentsForEnv } from '../../../shared/process-context-of.ts';
import { TASK_FILE } from '../settings.ts';
import { encodeForTask } from './task-words.ts';

const argumentsKey = ({ uri }: TextDocument): string => `arguments of ${uri.fsPath}`;

/** Asks for the script's arguments, and stores them for later runs in any window. Returns false if the user cancels. */
export async function askForArguments(document: TextDocument, { globalState }: ExtensionContext): Promise<boolean> {
  const typed = await window.showInputBox({
    title: `Arguments of ${basename(document.fileName)}`,
    prompt: 'Put an argument with spaces in quotes. Later runs get the same arguments.',
    value: globalState.get(argumentsKey(document), ''),
    ignoreFocusOut: true,
    validateInput: findProblem,
  });
  if (typed === undefined) return false;
  await globalState.update(argumentsKey(document), typed.trim() ? typed : undefined);
  return true;
}

function findProblem(typed: string): string | undefined {
  try {
    splitWords(typed, () => undefined);
    return undefined;
  } catch (error) {
    if (error instanceof SplitError) return `${error.message}. ${error.advice}`;
    throw error;
  }
}

/**
 * The script runs as a task, because a task's terminal stays open afterwards, and nothing is typed into the user's
 * shell.
 */
export async function runScript(
  document: TextDocument,
  launcher: string,
  { variables }: ProcessContext,
  extension: ExtensionContext,
): Promise<void> {
  const path = document.uri.fsPath;
  const line = document.lineAt(0).text;
  const typed = extension.globalState.get(argumentsKey(document), '');
  const scriptArguments = splitWords(typed, (name) => variables[name]);
  const words = [dirname(path), launcher, ...(wordsOfCommentForm(line) ?? []), '--', path, ...scriptArguments];
  const SHEBANG_RUN_TASK = encodeForTask(words);
  const env = { PATH: variables.PATH ?? '', ...assignmentsForEnv(line, variables), SHEBANG_RUN_TASK };
  // In a window with no folder, VS Code starts a terminal only in the home folder. task.sh then changes to the script's
  // folder.
  const cwd = homedir();
  const execution = new ProcessExecution('/bin/sh', [extension.asAbsolutePath(TASK_FILE)], { env, cwd });
  const definition = { type: 'shebang-run', script: encodeURI(path) };
  const name = `${basename(path)} ${typed}`.trim();
  const task = new Task(definition, TaskScope.Workspace, name, 'shebang-run', execution, []);
  task.presentationOptions = { echo: false, focus: true, clear: true };
  await tasks.executeTask(task);
}
