import type { SourceLine } from '../../../script/warning.ts';
import { LocatedFailure } from '../../../script/word.ts';
import type { SourceText } from '../source-text.ts';
import { blank } from './lexical.ts';

const NAMES = ['DependsOn', 'Repository', 'Import', 'CompilerOptions', 'KotlinOptions', 'EntryPoint'] as const;
/** kscript's older names for the annotations. KotlinOptions and EntryPoint exist only in kscript. */
const OLD_NAMES: ReadonlyMap<string, (typeof NAMES)[number]> = new Map([
  ['DependsOnMaven', 'DependsOn'],
  ['MavenRepository', 'Repository'],
  ['Include', 'Import'],
  ['CompilerOpts', 'CompilerOptions'],
  ['KotlinOpts', 'KotlinOptions'],
]);

/** One of the `@file:` annotations that say how a script is built. */
export interface Annotation extends SourceLine {
  readonly name: (typeof NAMES)[number];
  readonly values: readonly string[];
  /** What DependsOn and Repository are given besides their coordinates. */
  readonly options: readonly string[];
  /** The id that kscript's Repository may give to a repository. */
  readonly id: string | undefined;
}

/** The script asks for something that only the `kotlin` command can do. */
export class NeedsKotlinRunner extends LocatedFailure {}

type ListName = 'values' | 'options' | 'ids';

/** Parentheses, with up to two more levels inside: `("a", options = arrayOf("b"))`. */
const ARGUMENTS = String.raw`\((?:[^()]|\((?:[^()]|\([^()]*\))*\))*\)`;
/** One annotation, perhaps with its package: `a.b.Import("c")`. */
const ITEM = new RegExp(String.raw`(?:\w+\.)*(\w+)[ \t]*(${ARGUMENTS})?`, 'g');
/** `@file:A("a")`, or `@file:[A("a") B]`. */
const GROUP = String.raw`@file\s*:\s*(?:\[(?:${ARGUMENTS}|[^\]()])*\]|${ITEM.source})`;
const AT_TOP = new RegExp(String.raw`([\s;]*)${GROUP}`, 'gy');
const ANYWHERE = new RegExp(`()${GROUP}`, 'g');
/** A blanked raw or ordinary string, a parameter's `name =`, a word, or any other character. */
const ARGUMENT_TOKEN = /"""\s*"{3,}|"\s*"|(\w+)\s*=|\w+|\S/g;
const ESCAPES: Readonly<Record<string, string>> = { t: '\t', b: '\b', n: '\n', r: '\r' };

/**
 * Takes our annotations out of a source, without moving any line. `code` is the source's masked code. kscript accepts
 * annotations anywhere, and Kotlin only at the top.
 */
export function takeAnnotations(
  { path, text }: SourceText,
  code: string,
  isAnywhere: boolean,
): { text: string; annotations: Annotation[] } {
  const annotations: Annotation[] = [];
  let [result, done] = ['', 0];
  const upTo = (end: number, change = (piece: string) => piece): void => {
    result += change(text.slice(done, end));
    done = end;
  };
  for (const { 0: group, 1: space = '', index } of code.matchAll(isAnywhere ? ANYWHERE : AT_TOP)) {
    upTo(index + space.length);
    const first = index + group.indexOf(':') + 1;
    // Several annotations may share one `@file:` in brackets, so each annotation that is not ours gets a `@file:` of
    // its own.
    for (const item of code.slice(first, index + group.length).matchAll(ITEM)) {
      const [start, end] = [first + item.index, first + item.index + item[0].length];
      const name = NAMES.find((known) => known === item[1]) ?? OLD_NAMES.get(item[1] ?? '');
      upTo(start, lineBreaksOf);
      if (!name) {
        upTo(end, (piece) => `@file:${piece} `);
        continue;
      }
      const place = { path, line: text.slice(0, start).split('\n').length };
      const from = end - (item[2]?.length ?? 0);
      const lists = readArguments(text.slice(from, end), code.slice(from, end), item[1] ?? name, place);
      annotations.push({ ...place, name, ...lists });
      upTo(end, lineBreaksOf);
    }
    upTo(index + group.length, lineBreaksOf);
  }
  return { text: result + text.slice(done), annotations };
}

export function isOurAnnotation(name: string): boolean {
  return OLD_NAMES.has(name) || NAMES.some((known) => known === name);
}

/** Where the `@file:` annotations at the top end. */
export function endOfAnnotations(code: string): number {
  return [...code.matchAll(AT_TOP)].reduce((end, [group]) => end + group.length, 0);
}

function lineBreaksOf(text: string): string {
  return blank(text).replaceAll(' ', '');
}

/** `text` is an annotation's arguments in their parentheses, and `code` is the same with strings blanked out. */
function readArguments(
  text: string,
  code: string,
  name: string,
  place: SourceLine,
): Pick<Annotation, 'values' | 'options' | 'id'> {
  const lists = sortStrings(text, code, name);
  if (!lists) {
    const problem = `@file:${name} has an argument that is no plain string`;
    throw new NeedsKotlinRunner(place, problem, 'Write each one out in quotes.');
  }
  const { values, options, ids } = lists;
  if (name !== 'MavenRepository') return { values, options, id: ids[0] };
  // MavenRepository takes an id, an address, a user and a password, in that order.
  const id = ids[0] ?? (values.length > 1 ? values.shift() : undefined);
  return { values: values.slice(0, 1), options: [...values.slice(1), ...options], id };
}

/** The strings among the arguments, by the parameter that they are for; undefined if an argument is no plain string. */
function sortStrings(text: string, code: string, name: string): Record<ListName, string[]> | undefined {
  const lists: Record<ListName, string[]> = { values: [], options: [], ids: [] };
  let list = lists.values;
  let isJoined = false;
  for (const { 0: token, 1: parameter, index } of code.matchAll(ARGUMENT_TOKEN)) {
    const value = token.startsWith('"') ? valueOfLiteral(text.slice(index, index + token.length)) : undefined;
    if (parameter) list = lists[listFor(parameter, name)];
    else if (value !== undefined) list.push((isJoined ? list.pop() : '') + value);
    else if (!/^(arrayOf|[()[\],*+])$/.test(token)) return undefined;
    isJoined = token === '+';
  }
  return lists;
}

/** kscript's Repository has a `user` and a `password`. For CompilerOptions and its like, `options` are the values. */
function listFor(parameter: string, annotation: string): ListName {
  if (parameter === 'id') return 'ids';
  return /^(options|user|password)$/.test(parameter) && !/Opt(ion)?s$/.test(annotation) ? 'options' : 'values';
}

/** Undefined for a string with a template, such as `"$version"`. */
function valueOfLiteral(literal: string): string | undefined {
  const isRaw = literal.startsWith('"""');
  if (/\$[{\p{L}_]/u.test(isRaw ? literal : literal.replace(/\\./g, ' '))) return undefined;
  if (isRaw) return literal.slice(3, -3);
  return literal
    .slice(1, -1)
    .replace(/\\(u[\da-fA-F]{4}|.)/g, (_, code: string) =>
      code.length > 1 ? String.fromCharCode(Number.parseInt(code.slice(1), 16)) : (ESCAPES[code] ?? code),
    );
}
