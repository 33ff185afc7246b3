import { Failure } from '../system/failure.ts';
import { nearest } from '../system/nearest.ts';
import { FILTERS, placeholdersIn } from './placeholders.ts';

export type TomlData = Readonly<Record<string, unknown>>;

export function isTable(value: unknown): value is TomlData {
  return typeof value === 'object' && value !== null && !Array.isArray(value) && !(value instanceof Date);
}

/** Typed access to a TOML table, where every mistake is reported with its file and key. */
export class Table {
  readonly #data: TomlData;
  readonly #file: string;
  readonly #prefix: string;
  readonly #askedFor = new Set<string>();

  constructor(data: TomlData, file: string, prefix = '') {
    this.#data = data;
    this.#file = file;
    this.#prefix = prefix;
  }

  mistake(key: string, problem: string, advice = 'Correct it; docs/profiles.md describes every key.'): Failure {
    return new Failure(`${this.#file}: key ${this.#prefix}${key} ${problem}`, advice);
  }

  raw(key: string): unknown {
    this.#askedFor.add(key);
    return Object.hasOwn(this.#data, key) ? this.#data[key] : undefined;
  }

  /** If `placeholders` is given, any other placeholder in the text is a mistake. */
  text(key: string, placeholders?: readonly string[]): string | undefined {
    const value = this.raw(key);
    return value === undefined ? undefined : this.#checkText(key, value, 'must be a string', placeholders);
  }

  texts(key: string, placeholders?: readonly string[]): string[] | undefined {
    const [value, problem] = [this.raw(key), 'must be an array of strings'];
    if (value === undefined) return undefined;
    if (!Array.isArray(value)) throw this.mistake(key, problem, `Write it as ${key} = ["one", "two"].`);
    return value.map((item: unknown) => this.#checkText(key, item, problem, placeholders));
  }

  /**
   * Reads an array of arrays. Each inner array is wrapped in a table under the same key, so that `texts` can check it.
   */
  lists(key: string): Table[] {
    const value = this.raw(key) ?? [];
    if (!Array.isArray(value) || !value.every(Array.isArray))
      throw this.mistake(key, 'must be an array of commands', `Write it as ${key} = [["one", "two"]].`);
    return value.map((item: unknown) => new Table({ [key]: item }, this.#file, this.#prefix));
  }

  textsByName(key: string, placeholders?: readonly string[]): Record<string, string> {
    const table = this.table(key);
    if (!table) return {};
    return Object.fromEntries(Object.keys(table.#data).map((name) => [name, table.text(name, placeholders) ?? '']));
  }

  flag(key: string): boolean {
    const value = this.raw(key) ?? false;
    if (typeof value !== 'boolean') throw this.mistake(key, 'must be true or false');
    return value;
  }

  choice<Choice extends string>(key: string, choices: readonly Choice[]): Choice | undefined {
    const value = this.text(key);
    return value === undefined ? undefined : this.#pick(key, value, choices);
  }

  choices<Choice extends string>(key: string, choices: readonly Choice[]): Choice[] {
    return (this.texts(key) ?? []).map((value) => this.#pick(key, value, choices));
  }

  table(key: string): Table | undefined {
    const value = this.raw(key);
    if (value === undefined) return undefined;
    if (!isTable(value)) throw this.mistake(key, 'must be a table');
    return new Table(value, this.#file, `${this.#prefix}${key}.`);
  }

  missing(key: string): never {
    throw this.mistake(key, 'is missing', 'Add it; docs/profiles.md describes every key.');
  }

  /** Must be called after all keys are read, because it takes any key that was not read for a typo. */
  rejectUnknownKeys(): void {
    const unknown = Object.keys(this.#data).find((key) => !this.#askedFor.has(key));
    if (unknown === undefined) return;
    const meant = nearest(unknown, [...this.#askedFor]);
    const advice = meant ? `Did you mean ${meant}?` : `The keys here are ${[...this.#askedFor].join(', ')}.`;
    throw this.mistake(unknown, 'is unknown', advice);
  }

  #pick<Choice extends string>(key: string, value: string, choices: readonly Choice[]): Choice {
    const choice = choices.find((known) => known === value);
    if (choice === undefined) throw this.mistake(key, `cannot be "${value}"`, `Use one of: ${choices.join(', ')}.`);
    return choice;
  }

  #checkText(key: string, value: unknown, problem: string, placeholders: readonly string[] | undefined): string {
    if (typeof value !== 'string') throw this.mistake(key, problem);
    if (value.includes('\0')) throw this.mistake(key, 'holds a NUL character');
    for (const { name, filter } of placeholders ? placeholdersIn(value) : []) {
      if (!placeholders?.includes(name)) {
        throw this.mistake(key, `cannot use {${name}}`, `It can use {${placeholders?.join('}, {')}}.`);
      }
      if (filter && !FILTERS.includes(filter)) {
        throw this.mistake(key, `has the unknown filter "${filter}"`, `Use one of: ${FILTERS.join(', ')}.`);
      }
    }
    return value;
  }
}
