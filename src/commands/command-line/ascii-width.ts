/**
 * The bundle uses this in place of `string-width`, which yargs calls to lay out our help. The help is ASCII, and that
 * library's emoji tables take as long to load as Node takes to start.
 */
export default function asciiWidth(text: string): number {
  return text.length;
}
