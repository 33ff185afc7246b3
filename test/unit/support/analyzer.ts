// Makes answers of Analyzer.java, without a JVM.
import { Names } from '../../../src/drivers/jvm/jshell/editor/names.ts';
import { positionOf } from '../../../src/drivers/tooling/edited-text.ts';

/** The pairs of rows that are given as objects. */
export const answerOf = (...rows) => rows.flatMap(Object.entries);

/** The text without its `|`, and the offset and position at which the `|` stood. */
export function cursorIn(marked) {
  const [text, offset] = [marked.replace('|', ''), marked.indexOf('|')];
  return { text, offset, position: positionOf(text, offset) };
}

/**
 * The names of the script /s, whose words have the given meanings, in order. A meaning is the rest of a row, such as
 * `{ symbol: '#a', level: 'top' }`, and `{}` if javac cannot tell. `null` stands for a word that the answer leaves out.
 */
export function namesOf(text, meanings, ...more) {
  const rows = [...text.matchAll(/\w+/g)].flatMap(({ 0: name, index }, number) => {
    const { line, character } = positionOf(text, index);
    const at = `${line} ${character} ${line} ${character + name.length} /s`;
    return meanings[number] ? { name, at, ...meanings[number] } : [];
  });
  return new Names(answerOf(...rows, ...more), '/s');
}
