import { writeStderr } from '../../system/report.ts';

/** How long typing must pause before the script's options and libraries are read again. */
const PAUSE_MS = 300;

/** Queues requests to re-read an open script, so that two reads never overlap. */
export class RefreshQueue {
  /** Settles when the script has been read for the first time. */
  readonly first: Promise<void>;
  readonly #read: () => Promise<void>;
  #last: Promise<void> = Promise.resolve();
  #pending = 0;
  #pause: NodeJS.Timeout | undefined;
  #isClosed = false;

  constructor(read: () => Promise<void>) {
    this.#read = read;
    this.first = this.add();
  }

  get isBusy(): boolean {
    return this.#pending > 0;
  }

  add(): Promise<void> {
    this.#pending++;
    this.#last = this.#last
      .then(() => (this.#isClosed ? undefined : this.#read()))
      .catch((error: unknown) => writeStderr(`shebang-run: ${error instanceof Error ? error.stack : error}\n`))
      .finally(() => this.#pending--);
    return this.#last;
  }

  addWhenTypingPauses(): void {
    clearTimeout(this.#pause);
    this.#pause = setTimeout(() => void this.add(), PAUSE_MS);
  }

  close(): Promise<void> {
    this.#isClosed = true;
    clearTimeout(this.#pause);
    return this.#last;
  }
}
