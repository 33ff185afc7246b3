import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process';
import type { Variables } from '../../../system/process-context.ts';
import type { Pair } from '../toolkit/exchange.ts';
import { MAIN_CLASSES } from '../toolkit/protocol.ts';
import { AnswerReader, encodeQuestion } from './messages.ts';

export interface Jvm {
  readonly java: string;
  readonly words: readonly string[];
  readonly archive: readonly string[];
  readonly variables: Variables;
}

type ExitListener = (lastOutput: string) => void;

const running = new Map<string, Analyzer>();
/** A damaged archive may stop a JVM in any way, so once a JVM has died, later JVMs start without the archive. */
let hasOneDied = false;

/** The JVM that runs Analyzer.java. All open scripts of a JDK share the JVM, which ends when the last script closes. */
export class Analyzer {
  readonly #name: string;
  readonly #child: ChildProcessWithoutNullStreams;
  readonly #ended: Promise<void>;
  readonly #users = new Set<ExitListener>();
  readonly #waiting = new Map<string, (answer: Pair[]) => void>();
  readonly #reader = new AnswerReader();
  #questionCount = 0;
  #lastOutput = '';

  static join(jvm: Jvm, onExit: ExitListener): Analyzer {
    const name = JSON.stringify([jvm.java, jvm.words]);
    const analyzer = running.get(name) ?? new Analyzer(name, jvm);
    running.set(name, analyzer);
    analyzer.#users.add(onExit);
    return analyzer;
  }

  private constructor(name: string, { java, words, archive, variables }: Jvm) {
    this.#name = name;
    const all = [...(hasOneDied ? [] : archive), ...words, MAIN_CLASSES.analyzer];
    this.#child = spawn(java, all, { env: variables });
    this.#child.stdin.on('error', () => {});
    this.#child.stdout.setEncoding('utf8').on('data', (text: string) => this.#read(text));
    this.#child.stderr.setEncoding('utf8').on('data', (text: string) => {
      this.#lastOutput = (this.#lastOutput + text).slice(-500);
    });
    this.#child.on('error', ({ message }) => {
      this.#lastOutput = message;
    });
    this.#ended = new Promise((resolve) => this.#child.on('close', () => resolve(this.#end())));
  }

  /** The answer is empty if the JVM ends first. */
  ask(question: readonly Pair[]): Promise<Pair[]> {
    if (running.get(this.#name) !== this) return Promise.resolve([]);
    const number = String(this.#questionCount++);
    this.#child.stdin.write(encodeQuestion(question, number));
    return new Promise((resolve) => this.#waiting.set(number, resolve));
  }

  async leave(onExit: ExitListener): Promise<void> {
    this.#users.delete(onExit);
    if (this.#users.size > 0 || running.get(this.#name) !== this) return;
    running.delete(this.#name);
    this.#child.kill('SIGKILL');
    await this.#ended;
  }

  #read(text: string): void {
    for (const { number, pairs } of this.#reader.read(text)) {
      this.#waiting.get(number)?.(pairs);
      this.#waiting.delete(number);
    }
  }

  #end(): void {
    if (running.get(this.#name) === this) running.delete(this.#name);
    hasOneDied ||= this.#users.size > 0;
    for (const onExit of this.#users) onExit(this.#lastOutput);
    for (const resolve of this.#waiting.values()) resolve([]);
  }
}
