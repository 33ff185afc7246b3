import { decode } from '../../invocation/decode.ts';
import { Failure } from '../../system/failure.ts';

/** One version to replace. `text` is the line as it was read, and `occurrence` counts the matches of `from` in it. */
export interface VersionEdit {
  readonly line: number;
  readonly text: string;
  readonly occurrence: number;
  readonly from: string;
  readonly to: string;
}

/** The file's bytes with the versions replaced. Every other byte stays, whatever the encoding and the line ends. */
export function rewriteVersions(path: string, saved: Buffer, edits: readonly VersionEdit[]): Buffer {
  const { bytes, quirks } = decode(saved);
  const current = bytes.toString().split('\n');
  if (edits.some(({ line, text }) => current[line - 1] !== text))
    throw new Failure(`${path} changed while its libraries were looked up`, 'Run the command again.');
  const encoding = quirks.includes('utf-16') ? 'utf16le' : 'latin1';
  const isBigEndian = encoding === 'utf16le' && (saved[0] === 0xfe || saved[0] === 0);
  const swapped = (units: Buffer): Buffer => (isBigEndian ? Buffer.from(units).swap16() : units);
  const lineEnd = quirks.includes('cr') ? '\r' : '\n';
  const lines = swapped(saved)
    .toString(encoding)
    .split(lineEnd)
    .map((text, index) =>
      rewriteLine(
        text,
        edits.filter(({ line }) => line === index + 1),
      ),
    );
  return swapped(Buffer.from(lines.join(lineEnd), encoding));
}

/** Scripts that share a file each ask for the same edit, so edits at the same offset count once. */
function rewriteLine(text: string, edits: readonly VersionEdit[]): string {
  const offsetOf = ({ from, occurrence }: VersionEdit): number => {
    let at = -1;
    for (let count = 0; count <= occurrence; count++) at = text.indexOf(from, at + 1);
    return at;
  };
  return [...new Map(edits.map((edit) => [offsetOf(edit), edit]))]
    .sort(([one], [other]) => other - one)
    .reduce((result, [at, { from, to }]) => result.slice(0, at) + to + result.slice(at + from.length), text);
}
