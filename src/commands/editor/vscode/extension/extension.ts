// The code of the VS Code extension. It is bundled separately, and runs in VS Code's extension host.
import { existsSync, readFileSync } from 'node:fs';
import {
  commands,
  type Disposable,
  type ExtensionContext,
  languages,
  Range,
  type TextDocument,
  window,
  workspace,
} from 'vscode';
import { LanguageClient } from 'vscode-languageclient/node';
import { attempt } from '../../../../system/files.ts';
import { findProgram } from '../../../../system/find-program.ts';
import { Probe } from '../../../../system/probe.ts';
import type { ProcessContext } from '../../../../system/process-context.ts';
import {
  type ExtensionSettings,
  IS_SCRIPT_KEY,
  LAUNCHER_SETTING,
  RUN_COMMAND,
  RUN_WITH_ARGUMENTS_COMMAND,
  SETTINGS_FILE,
} from '../settings.ts';
import { detectLanguage, detectOrdinaryLanguage, detectUnclaimedSource } from './detect.ts';
import { offerToMakeExecutable } from './make-executable.ts';
import { askForArguments, runScript } from './run.ts';

/** Line 1 is read only when typing pauses. Otherwise a half-typed `c++` would be detected as `c`. */
const PAUSE_MS = 300;
/** A script names its language within this many lines. */
const HEAD_LINES = 10;
const SCHEMES = ['file', 'untitled'];

let client: LanguageClient | undefined;
let hasTriedToStart = false;

export function activate(context: ExtensionContext): void {
  const settings: ExtensionSettings = JSON.parse(readFileSync(context.asAbsolutePath(SETTINGS_FILE), 'utf8'));
  const variables = { ...process.env, PATH: [process.env.PATH || [], settings.folders].flat().join(':') };
  const caller: ProcessContext = { words: [], variables, stdin: 0, executedFile: () => '', ownFiles: [] };
  const startServer = (): void => startServerIfNeeded(settings, caller);
  const run = (asksForArguments: boolean) => () => runActiveScript(asksForArguments, settings, caller, context);
  context.subscriptions.push(
    workspace.onDidGrantWorkspaceTrust(startServer),
    workspace.onDidChangeConfiguration(async (change) => {
      if (!change.affectsConfiguration(LAUNCHER_SETTING)) return;
      await deactivate();
      hasTriedToStart = false;
      startServer();
    }),
    commands.registerCommand(RUN_COMMAND, run(false)),
    commands.registerCommand(RUN_WITH_ARGUMENTS_COMMAND, run(true)),
    ...offerToMakeExecutable(),
    ...keepLanguagesSet(settings, caller),
  );
}

/** Gives each open script its language, now and after each edit of its first lines. */
function keepLanguagesSet(settings: ExtensionSettings, caller: ProcessContext): Disposable[] {
  /** A language is set only when the detected language changes, so a language that the user picks by hand stays. */
  const detected = new WeakMap<TextDocument, string | undefined>();
  const scripts = new WeakSet<TextDocument>();
  const pauses = new WeakMap<TextDocument, NodeJS.Timeout>();

  const noteActiveEditor = (): void => {
    const document = window.activeTextEditor?.document;
    void commands.executeCommand('setContext', IS_SCRIPT_KEY, Boolean(document && scripts.has(document)));
  };
  const setLanguage = async (document: TextDocument): Promise<void> => {
    if (document.isClosed) return;
    let id = detectLanguage(document.fileName, document.getText(new Range(0, 0, HEAD_LINES, 0)), settings, caller);
    if (id) scripts.add(document);
    else scripts.delete(document);
    id ??= detectUnclaimedSource(document);
    if (!id && detected.get(document) === document.languageId) {
      const installed = await languages.getLanguages();
      id = detectOrdinaryLanguage(document.fileName, document.lineAt(0).text, settings, installed);
    }
    if (id && id !== detected.get(document) && id !== document.languageId)
      void languages.setTextDocumentLanguage(document, id);
    detected.set(document, id);
    noteActiveEditor();
    startServerIfNeeded(settings, caller);
  };

  const listeners = [
    workspace.onDidOpenTextDocument(setLanguage),
    workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
      if (!contentChanges.some(({ range }) => range.start.line < HEAD_LINES)) return;
      clearTimeout(pauses.get(document));
      pauses.set(document, setTimeout(setLanguage, PAUSE_MS, document));
    }),
    window.onDidChangeActiveTextEditor(noteActiveEditor),
  ];
  workspace.textDocuments.forEach(setLanguage);
  return listeners;
}

function startServerIfNeeded(settings: ExtensionSettings, caller: ProcessContext): void {
  const isServed = ({ languageId, uri }: TextDocument): boolean =>
    settings.served.includes(languageId) && SCHEMES.includes(uri.scheme);
  if (hasTriedToStart || !workspace.isTrusted || !workspace.textDocuments.some(isServed)) return;
  hasTriedToStart = true;
  const command = findLauncher(settings, caller);
  if (!command) return;
  const documentSelector = settings.served.flatMap((language) => SCHEMES.map((scheme) => ({ language, scheme })));
  client = new LanguageClient(
    'shebang-run',
    { command, args: ['--lsp'], options: { env: caller.variables } },
    { documentSelector },
  );
  // If the server does not start, the client itself tells the user.
  client.start().catch(() => {});
}

async function runActiveScript(
  asksForArguments: boolean,
  settings: ExtensionSettings,
  caller: ProcessContext,
  context: ExtensionContext,
): Promise<void> {
  const document = window.activeTextEditor?.document;
  if (!document || !workspace.isTrusted) return;
  if (document.uri.scheme !== 'file') return void window.showErrorMessage('shebang-run: save the script first.');
  const launcher = findLauncher(settings, caller);
  if (!launcher || (asksForArguments && !(await askForArguments(document, context)))) return;
  if (!document.isDirty || (await document.save())) await runScript(document, launcher, caller, context);
}

export async function deactivate(): Promise<void> {
  const old = client;
  client = undefined;
  await old?.dispose().catch(() => {});
}

/** Shows an error if the launcher is not found. */
function findLauncher({ launcher }: ExtensionSettings, caller: ProcessContext): string | undefined {
  const name =
    workspace.getConfiguration().get<string>(LAUNCHER_SETTING) || (existsSync(launcher) ? launcher : 'shebang-run');
  const found = attempt(() => findProgram([name], new Probe(caller)));
  const advice = `Set ${LAUNCHER_SETTING} to its path, or write and install this extension again.`;
  if (!found) void window.showErrorMessage(`shebang-run: ${name} is not found. ${advice}`);
  return found;
}
