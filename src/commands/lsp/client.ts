import type { ClientCapabilities, Diagnostic, MessageConnection } from 'vscode-languageserver-protocol';
import type { Feature } from '../../drivers/tooling/backend.ts';
import { attempt } from '../../system/files.ts';
import { FEATURES, featuresToAnnounce } from './features.ts';
import { Progress } from './progress.ts';

const WARNING = 2;

/** The editor at the other end of the connection. A message that can no longer be sent is dropped. */
export class Client {
  capabilities: ClientCapabilities = {};
  readonly #connection: MessageConnection;
  readonly #told = new Set<string>();
  readonly #registered = new Set<string>();

  constructor(connection: MessageConnection) {
    this.#connection = connection;
  }

  publish(uri: string, diagnostics: readonly Diagnostic[]): void {
    this.#notify('textDocument/publishDiagnostics', { uri, diagnostics });
  }

  /** Shows a message, unless it has been shown before. */
  warn(message: string): void {
    if (!this.#told.has(message))
      this.#notify('window/showMessage', { type: WARNING, message: `shebang-run: ${message}` });
    this.#told.add(message);
  }

  beginProgress(title: string): Progress {
    return new Progress(title, this.capabilities.window?.workDoneProgress ? this.#connection : undefined);
  }

  /**
   * Announces features for the documents of one language, if the editor allows dynamic registration of those features.
   */
  register(features: readonly Feature[], language: string): void {
    const documentSelector = language ? [{ language }] : null;
    const registrations = featuresToAnnounce(this.capabilities, 'later')
      .filter((feature) => features.includes(feature))
      .map((feature) => ({
        id: `${feature} ${language}`,
        method: `textDocument/${feature}`,
        registerOptions: { documentSelector, ...FEATURES[feature] },
      }))
      .filter(({ id }) => !this.#registered.has(id));
    for (const { id } of registrations) this.#registered.add(id);
    if (registrations.length > 0)
      attempt(() => this.#connection.sendRequest('client/registerCapability', { registrations }).catch(() => {}));
  }

  #notify(method: string, params: object): void {
    attempt(() => this.#connection.sendNotification(method, params).catch(() => {}));
  }
}
