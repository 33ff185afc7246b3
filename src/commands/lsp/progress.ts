import type { MessageConnection, WorkDoneProgressReport } from 'vscode-languageserver-protocol';

/** Work that ends within this time is not shown. */
const PATIENCE_MS = 500;

let tokenCount = 0;

/** A piece of work that an editor shows while it lasts. */
export class Progress {
  readonly #token = `shebang-run-${tokenCount++}`;
  readonly #connection: MessageConnection | undefined;
  readonly #timer: NodeJS.Timeout;
  #message: string | undefined;
  #state: 'waiting' | 'shown' | 'ended' = 'waiting';

  /** `connection` is undefined for an editor that shows no progress. */
  constructor(title: string, connection: MessageConnection | undefined) {
    this.#connection = connection;
    this.#timer = setTimeout(() => this.#show(title).catch(() => {}), PATIENCE_MS);
  }

  report({ message }: Pick<WorkDoneProgressReport, 'message'>): void {
    this.#message = message ?? this.#message;
    if (this.#state === 'shown') this.#send({ kind: 'report', message }).catch(() => {});
  }

  end(): void {
    clearTimeout(this.#timer);
    if (this.#state === 'shown') this.#send({ kind: 'end' }).catch(() => {});
    this.#state = 'ended';
  }

  async #show(title: string): Promise<void> {
    await this.#connection?.sendRequest('window/workDoneProgress/create', { token: this.#token });
    const hasEnded = this.#state === 'ended';
    this.#state = 'shown';
    const begun = this.#send({ kind: 'begin', title, message: this.#message });
    if (hasEnded) this.end();
    await begun;
  }

  async #send(value: object): Promise<void> {
    await this.#connection?.sendNotification('$/progress', { token: this.#token, value });
  }
}
