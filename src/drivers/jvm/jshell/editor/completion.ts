import type { CompletionItem, CompletionItemKind, CompletionList, Position } from 'vscode-languageserver-protocol';
import { type Pair, valuesOf } from '../../toolkit/exchange.ts';
import { countWord } from './code.ts';
import { importEdit, rankOfClass } from './imports.ts';
import { type Row, rowsOf } from './rows.ts';

/** From javac's kinds to the protocol's numbers. Every other kind is shown as a variable. */
const KINDS: Readonly<Record<string, CompletionItemKind>> = {
  METHOD: 2,
  FIELD: 5,
  CLASS: 7,
  INTERFACE: 8,
  ANNOTATION_TYPE: 8,
  PACKAGE: 9,
  ENUM: 13,
  KEYWORD: 14,
  ENUM_CONSTANT: 20,
  RECORD: 22,
  TYPE_PARAMETER: 25,
};
const VARIABLE = 6;
/** Without keywords in the list, Enter after `null` would accept `NullPointerException`. */
const KEYWORDS = `abstract assert boolean break byte case catch char class continue default do double else enum extends
  false final finally float for if implements import instanceof int interface long new null permits private protected
  public record return sealed short static super switch synchronized this throw throws true try var void while yield`;

/**
 * `isByCharacter` says that typing `.`, `:` or `>` triggered the request. Only members are offered then, so that the
 * colon of `case 1:` does not open a list of all names in scope.
 */
export function completionsOf(
  answer: readonly Pair[],
  text: string,
  end: Position,
  isByCharacter: boolean,
): CompletionList | null {
  const isOfScope = valuesOf(answer, 'is-of-scope').length > 0;
  if (isOfScope && isByCharacter) return null;
  const line = text.split('\n')[end.line] ?? '';
  const typed = /[\p{L}\p{N}_$]*$/u.exec(line.slice(0, end.character).slice(-200))?.[0] ?? '';
  const range = { start: { ...end, character: end.character - typed.length }, end };
  const keywords = KEYWORDS.split(/\s+/)
    .filter((name) => isOfScope && typed !== '' && name.startsWith(typed))
    .map((name): Row => ({ name, kind: 'KEYWORD' }));
  const rankOf = (row: Row): number =>
    row.name === typed && !row.class
      ? -1
      : (row.name?.startsWith(typed) ? 0 : 4) + (row.class ? 1 + rankOfClass(row.class) : 0);
  const items = [...rowsOf(answer, 'name'), ...keywords]
    .sort((one, other) => rankOf(one) - rankOf(other))
    .map(({ name = '', kind = '', signature = '', class: qualified, naming }, index): CompletionItem => {
      // An import must not give a new meaning to a name that the script uses elsewhere.
      const isInUse = naming === 'hides' && countWord(text, name) > (typed === name ? 1 : 0);
      const isQualified = qualified && (naming === 'taken' || isInUse || /^\s*import\s/.test(line));
      return {
        label: kind === 'METHOD' ? name + signature.slice(signature.indexOf('(')) : name,
        kind: KINDS[kind] ?? VARIABLE,
        ...(signature && { detail: signature }),
        filterText: name,
        sortText: String(index).padStart(5, '0'),
        textEdit: { range, newText: isQualified ? qualified : name },
        ...(qualified && !isQualified && { additionalTextEdits: [importEdit(qualified, text, end.line)] }),
      };
    });
  // The classes in a scope are too many to list, so the editor must ask again at the next keystroke.
  return { isIncomplete: isOfScope, items };
}
