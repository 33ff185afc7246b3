import type { Position, TextEdit } from 'vscode-languageserver-protocol';
import { Failure } from '../../../../system/failure.ts';
import { type EditedText, offsetOf, positionOf } from '../../../tooling/edited-text.ts';
import { WORD, withoutComments } from './code.ts';
import type { Names, Occurrence } from './names.ts';

const IDENTIFIER = /^[\p{L}_][\p{L}\p{N}_$]*$/u;

/** Resolves the names in a text, and counts its errors and warnings. */
interface Compilers {
  namesIn(text: string): Promise<Names>;
  countProblems(text: string): Promise<number>;
}

/**
 * The edits of a rename. The rename is tried on a copy, and refused unless every name in the script keeps its meaning.
 */
export async function rename(
  script: EditedText,
  position: Position,
  newName: string,
  { namesIn, countProblems }: Compilers,
): Promise<TextEdit[]> {
  const names = await namesIn(script.text);
  const target = names.at(position);
  if (!target) throw new Failure('there is no name here to rename', 'Put the cursor on one.');
  const refusal = (reason: string, advice = 'Rename it by hand.'): Failure =>
    new Failure(`cannot rename ${target.name}: ${reason}`, advice);
  if (!IDENTIFIER.test(newName)) throw refusal(`${newName} is not a Java name`, 'Choose another name.');
  if (newName === target.name) return [];

  const group = groupOf(target, names);
  const renamed = names.all.filter(({ symbol }) => symbol !== undefined && group.has(symbol));
  const obstacle = findObstacle(target, group, renamed, names, script);
  if (obstacle) throw refusal(obstacle);
  // A class that javac cannot find may declare the same member, or look the name up by reflection.
  const mayBeKnownOutside = renamed.some((one) => one.declaration?.level === 'member' || isType(one));
  if (mayBeKnownOutside && (await countProblems(script.text)) > 0)
    throw refusal('the script has errors or warnings, or its libraries are not fetched', 'Mend those, or save it.');

  const editsOf = (occurrences: readonly Occurrence[]): TextEdit[] =>
    occurrences.map(({ range }) => ({ range, newText: newName }));
  // Above its declaration, a name may refer to something imported. To find out, the declaration and the later uses are
  // renamed, and the earlier uses are checked for whether they still resolve.
  const firstDeclared = renamed.findIndex(({ declaration }) => declaration);
  if (firstDeclared > 0 && renamed[firstDeclared]?.declaration?.level === 'top') {
    const undeclared = await namesIn(applied(script.text, editsOf(renamed.slice(firstDeclared))));
    if (renamed.slice(0, firstDeclared).some((use) => undeclared.all[names.all.indexOf(use)]?.symbol))
      throw refusal('above its declaration, the name means something that is imported');
  }
  const text = applied(script.text, editsOf(renamed));
  // A top-level name can clash with an import, or with a method of the class that wraps each snippet.
  const isTopLevel = renamed.some(({ declaration }) => declaration?.level === 'top');
  if (
    !meansTheSame(names, await namesIn(text), group) ||
    (isTopLevel && (await countProblems(text)) > (await countProblems(script.text)))
  )
    throw refusal(`${newName} is reserved, or already means something there`, 'Choose another name.');
  return editsOf(renamed);
}

function isType({ kind }: Occurrence): boolean {
  return /^(CLASS|RECORD|ENUM|INTERFACE|ANNOTATION_TYPE)$/.test(kind);
}

function isTopLevelMethod(symbol = ''): boolean {
  return /^#[^#]*\)$/.test(symbol);
}

/**
 * The symbols to rename together. JShell chooses among the overloads that are declared so far, so all overloads of a
 * top-level method are renamed.
 */
function groupOf({ symbol, name }: Occurrence, names: Names): Set<string> {
  if (symbol === undefined) return new Set();
  if (!isTopLevelMethod(symbol)) return names.familyOf(symbol);
  return new Set(names.all.flatMap((other) => (other.symbol?.startsWith(`#${name}(`) ? other.symbol : [])));
}

function findObstacle(
  { name }: Occurrence,
  group: ReadonlySet<string>,
  renamed: readonly Occurrence[],
  names: Names,
  { path, text }: EditedText,
): string | undefined {
  const declarations = renamed.flatMap(({ declaration }) => declaration ?? []);
  if (declarations.length === 0) return 'the script does not declare it';
  if ([...group].some((symbol) => names.declarationsOf(symbol).length === 0)) return "it overrides a library's method";
  const namesakes = names.all.filter((other) => other.name === name);
  const elsewhere = namesakes.find((other) => other.path !== path && (!other.symbol || renamed.includes(other)));
  if (elsewhere) return `${elsewhere.path} has it too, and other scripts may open that file`;
  if (declarations.some(({ isShown }) => isShown))
    return 'the script may print this name or look it up, through toString or a library';

  const isLocal = declarations.every(({ level }) => level === 'local');
  if (!isLocal && !names.isWhole) return 'a part of the script is unfinished, or opens a file that is missing';
  const known = new Set(
    namesakes.flatMap((other) => (other.symbol && other.path === path ? offsetOf(text, other.range.start) : [])),
  );
  const unknown = [...withoutComments(text).matchAll(WORD)].find(
    ({ 0: word, index }) => word === name && !known.has(index),
  );
  if (unknown) return `it is not clear what the name means on line ${positionOf(text, unknown.index).line + 1}`;

  // When a name is declared again, JShell links old code to the new declaration, which may have other members. The
  // translation for javac keeps the old link, so it may miss a use of the member.
  const isMember = declarations.some(({ level }) => level === 'member');
  const topLevel = names.all.filter(({ declaration }) => declaration?.level === 'top');
  const changesType = topLevel.some((one) =>
    topLevel.some(
      (other) => one !== other && one.symbol === other.symbol && (isType(one) || one.signature !== other.signature),
    ),
  );
  return isMember && changesType ? 'a class is declared twice, or a name is declared with two types' : undefined;
}

/** The occurrences must be grouped into symbols as before, and no method may gain an overload or override. */
function meansTheSame(before: Names, after: Names, group: ReadonlySet<string>): boolean {
  if (after.errorCount > before.errorCount || after.all.length !== before.all.length) return false;
  const [forth, back] = [new Map<unknown, unknown>(), new Map<unknown, unknown>()];
  return before.all.every(({ symbol }, index) => {
    const now = after.all[index];
    if (!now || (symbol === undefined) !== (now.symbol === undefined)) return false;
    if (!forth.has(symbol) && !back.has(now.symbol)) {
      forth.set(symbol, now.symbol);
      back.set(now.symbol, symbol);
      if (group.has(symbol ?? '')) return groupOf(now, after).size === group.size;
    }
    return forth.get(symbol) === now.symbol && back.get(now.symbol) === symbol;
  });
}

function applied(text: string, edits: readonly TextEdit[]): string {
  return edits
    .map(({ range, newText }) => ({ start: offsetOf(text, range.start), end: offsetOf(text, range.end), newText }))
    .sort((one, other) => other.start - one.start)
    .reduce((edited, { start, end, newText }) => edited.slice(0, start) + newText + edited.slice(end), text);
}
