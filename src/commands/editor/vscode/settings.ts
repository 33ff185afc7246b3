/** The facts about this installation that `shebang-run editor vscode` writes into the extension. */
export interface ExtensionSettings {
  readonly launcher: string;
  /** Folders to append to PATH. VS Code takes its PATH from the login shell. */
  readonly folders: readonly string[];
  /** Maps each language name on line 1, and each file extension, to VS Code's language identifier. */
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
/** The shell script through which a task starts the user's script. It is installed beside the extension's code. */
export const TASK_FILE = 'task.sh';
export const LAUNCHER_SETTING = 'shebang-run.path';
/** A context key, which is true while the active editor has a script. */
export const IS_SCRIPT_KEY = 'shebang-run.isScript';
