/**
 * The bundle has this in place of `string-width`, by which yargs lays out our help. That text is ASCII, and the
 * library's tables of emoji take as long to load as Node takes to start.
 */
export default function asciiWidth(text: string): number {
  return text.length;
}
