// A text that is being typed seldom parses. This file finds places in such a text for our own declarations.
import { DECLARATION, scan } from '../script/scan.ts';

/** The code before and after a list of declarations. */
export interface Gap {
  readonly before: string;
  readonly after: string;
}

/** For each word that opens a phrase, the words that complete the phrase. `()` is a placeholder for an expression. */
const ENDINGS: ReadonlyMap<string, readonly string[]> = new Map(
  Object.entries({
    '(': [')'],
    '[': [']'],
    '{': ['}'],
    let: ['in ()', 'end'],
    local: ['in', 'end'],
    struct: ['end'],
    sig: ['end'],
    abstype: ['with', 'end'],
    if: ['then ()', 'else ()'],
    case: ['of _ => ()'],
    while: ['do ()'],
  }),
);

/** The words that finish each phrase that a text leaves open. */
export function endingOf(text: string): string {
  const needed: string[] = [];
  for (const { text: word } of scan(text).tokens) {
    if (needed.at(-1)?.split(' ')[0] === word) needed.pop();
    else needed.push(...(ENDINGS.get(word) ?? []).toReversed());
  }
  return needed.reverse().join(' ');
}

/**
 * The places where probes would see the names that are in scope at a word, best first. The first two replace the word
 * by an expression, with and then without the rest of the text. The others cut the text before the word, before its
 * declaration (which helps in a type or a pattern), before its top-level declaration, and at the start.
 */
export function gapsAt(text: string, start: number, end: number): Gap[] {
  const above = text.slice(0, start);
  const asExpression = `${above} (let `;
  const keywords = scan(above).tokens.filter(({ text: word }) => DECLARATION.test(word));
  const cutAt = (offset = 0): Gap => ({ before: text.slice(0, offset), after: ` ${endingOf(text.slice(0, offset))}` });
  return [
    { before: asExpression, after: ` in raise Match end) ${text.slice(end)}` },
    { before: asExpression, after: ` in raise Match end) ${endingOf(above)}` },
    cutAt(start),
    cutAt(keywords.at(-1)?.start),
    cutAt(keywords.findLast(({ within }) => within.length === 0)?.start),
    cutAt(0),
  ];
}
