/** What `shebang-run editor vscode` writes into the extension, about this installation. */
export interface ExtensionSettings {
  readonly launcher: string;
  /** Added to the end of PATH, which in VS Code is that of the login shell. */
  readonly folders: readonly string[];
  /** VS Code's language identifier, by the word on line 1 or by a file name's extension. */
  readonly languages: Readonly<Record<string, string>>;
  /** The extension's own languages, which the server is started for. */
  readonly served: readonly string[];
}

export const SETTINGS_FILE = 'settings.json';
/** The language of a script whose interpreter VS Code does not know. */
export const OTHER_LANGUAGE = 'shebang-run';
/**
 * The language of a Standard ML file that is not a script. The server is not started for such a file, because the file
 * may use names that a script declares.
 */
export const SML_SOURCE_LANGUAGE = 'shebang-run-sml-source';
export const RUN_COMMAND = 'shebang-run.run';
export const RUN_WITH_ARGUMENTS_COMMAND = 'shebang-run.runWithArguments';
/** Beside the extension's code: the shell script through which a task starts a script. */
export const TASK_FILE = 'task.sh';
export const LAUNCHER_SETTING = 'shebang-run.path';
/** A context key, which is true while the active editor has a script. */
export const IS_SCRIPT_KEY = 'shebang-run.isScript';
