// Analyzer.java's questions and answers are pairs of fields, each field ended by NUL. The last pair of a message has an
// empty key, and the question's number as its value.
import type { Pair } from '../toolkit/exchange.ts';
import type { Key } from '../toolkit/protocol.ts';

interface Answer {
  readonly number: string;
  readonly pairs: Pair[];
}

export function encodeQuestion(question: readonly Pair[], number: string): string {
  return [...question.flat().map((field) => field.replaceAll('\0', ' ')), '', number, ''].join('\0');
}

export class AnswerReader {
  #unread = '';
  readonly #pairs: Pair[] = [];

  /** Takes the next piece of the output, which may end anywhere, and returns the answers that are now complete. */
  read(text: string): Answer[] {
    const fields = (this.#unread + text).split('\0');
    // The last field is unfinished. If that field is a value, its key must wait too.
    this.#unread = fields.splice(fields.length % 2 === 0 ? -2 : -1).join('\0');
    const answers: Answer[] = [];
    for (let index = 0; index < fields.length; index += 2) {
      const [key = '', value = ''] = fields.slice(index, index + 2);
      if (key === '') answers.push({ number: value, pairs: this.#pairs.splice(0) });
      else this.#pairs.push([key as Key, value]);
    }
    return answers;
  }
}
