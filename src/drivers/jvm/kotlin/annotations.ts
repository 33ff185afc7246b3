import type { SourceLine } from '../../../script/warning.ts';
import { LocatedFailure } from '../../../script/word.ts';
import type { SourceText } from '../source-text.ts';
import { blank } from './lexical.ts';

const NAMES = ['DependsOn', 'Repository', 'Import', 'CompilerOptions'] as const;

/** One of the `@file:` annotations that say how a script is built. */
export interface Annotation extends SourceLine {
  readonly name: (typeof NAMES)[number];
  readonly values: readonly string[];
  /** What DependsOn and Repository are given besides their coordinates. */
  readonly options: readonly string[];
}

/** What only Kotlin's own runner can do. */
export class NeedsKotlinRunner extends LocatedFailure {}

const ARGUMENTS = String.raw`\((?:[^()]|\((?:[^()]|\([^()]*\))*\))*\)`;
const ITEM = new RegExp(String.raw`(?:\w+\.)*(\w+)[ \t]*(${ARGUMENTS})?`, 'g');
const GROUP = new RegExp(String.raw`([\s;]*)@file\s*:\s*(?:\[(?:${ARGUMENTS}|[^\]()])*\]|${ITEM.source})`, 'gy');
const ESCAPES: Readonly<Record<string, string>> = { t: '\t', b: '\b', n: '\n', r: '\r' };

/** The text with each such annotation replaced by what `replace` gives for it. No line moves. */
export function replaceAnnotations(
  { path, text }: SourceText,
  code: string,
  replace: (annotation: Annotation) => string,
): string {
  let [result, done] = ['', 0];
  const upTo = (end: number, change = (piece: string) => piece): void => {
    result += change(text.slice(done, end));
    done = end;
  };
  for (const { 0: group, 1: space = '', index } of code.matchAll(GROUP)) {
    upTo(index + space.length);
    const first = index + group.indexOf(':') + 1;
    // Several may share one `@file:` in brackets, so each that stays gets its own.
    for (const item of code.slice(first, index + group.length).matchAll(ITEM)) {
      const [start, end] = [first + item.index, first + item.index + item[0].length];
      const name = NAMES.find((known) => known === item[1]);
      upTo(start, lineBreaksOf);
      if (!name) {
        upTo(end, (piece) => `@file:${piece} `);
        continue;
      }
      const place = { path, line: text.slice(0, start).split('\n').length };
      const from = end - (item[2]?.length ?? 0);
      const lists = readArguments(text.slice(from, end), code.slice(from, end), name, place);
      upTo(end, (piece) => replace({ ...place, name, ...lists }) + lineBreaksOf(piece));
    }
    upTo(index + group.length, lineBreaksOf);
  }
  return result + text.slice(done);
}

function lineBreaksOf(text: string): string {
  return blank(text).replaceAll(' ', '');
}

function readArguments(
  text: string,
  code: string,
  name: string,
  place: SourceLine,
): Pick<Annotation, 'values' | 'options'> {
  const lists = { values: [] as string[], options: [] as string[] };
  const notLiteral = (): NeedsKotlinRunner =>
    new NeedsKotlinRunner(
      place,
      `@file:${name} has an argument that is no plain string`,
      'Write each one out in quotes.',
    );
  let list = lists.values;
  let isJoined = false;
  for (const { 0: token, 1: parameter, index } of code.matchAll(/"""\s*"{3,}|"\s*"|(\w+)\s*=|\w+|\S/g)) {
    // kscript's Repository has a `user` and a `password`.
    if (parameter)
      list =
        /^(options|id|user|password)$/.test(parameter) && name !== 'CompilerOptions' ? lists.options : lists.values;
    else if (token.startsWith('"')) {
      const value = valueOfLiteral(text.slice(index, index + token.length));
      if (value === undefined) throw notLiteral();
      list.push((isJoined ? list.pop() : '') + value);
    } else if (!/^(arrayOf|[()[\],*+])$/.test(token)) throw notLiteral();
    isJoined = token === '+';
  }
  return lists;
}

/** Undefined if it has a template. */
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
