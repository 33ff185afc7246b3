/** A range of the language server protocol, in which lines and characters count from 0. */
export function range(line, character, endLine, endCharacter) {
  return { start: { line, character }, end: { line: endLine, character: endCharacter } };
}

/** A range within one line, as that line with the range in «guillemets». */
export function marked(text, { start, end }) {
  const line = text.split(/\r\n?|\n/)[start.line];
  return `${line.slice(0, start.character)}«${line.slice(start.character, end.character)}»${line.slice(end.character)}`;
}
