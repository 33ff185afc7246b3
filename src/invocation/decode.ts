/** A way in which an editor may have saved a file, other than as plain UTF-8 with LF line ends. */
export type Quirk = 'bom' | 'utf-16' | 'crlf' | 'cr';

export interface Decoded {
  /** The file without its quirks. Other bytes stay as they are, valid UTF-8 or not. */
  readonly bytes: Buffer;
  readonly quirks: readonly Quirk[];
}

export function decode(saved: Buffer): Decoded {
  const { bytes, quirks } = decodeCharacters(saved);
  const firstNewline = bytes.indexOf('\n');
  // Line 2 is checked too, because people fix only line 1's ending to make the kernel accept the script.
  const secondNewline = bytes.indexOf('\n', firstNewline + 1);
  const endsInCrlf = [firstNewline, secondNewline].some((newline) => bytes[newline - 1] === 0x0d);
  if (endsInCrlf) return { bytes: replaceAll(bytes, '\r\n', '\n'), quirks: [...quirks, 'crlf'] };
  if (firstNewline < 0 && bytes.includes('\r'))
    return { bytes: replaceAll(bytes, '\r', '\n'), quirks: [...quirks, 'cr'] };
  return { bytes, quirks };
}

/** Like git and grep, this takes a file with a NUL near its start for binary. */
export function isBinary(bytes: Buffer): boolean {
  return bytes.subarray(0, 8000).includes(0);
}

function decodeCharacters(saved: Buffer): Decoded {
  const start = saved.subarray(0, 4).toString('hex');
  if (start.startsWith('efbbbf')) return { bytes: saved.subarray(3), quirks: ['bom'] };
  const isLittleEndian = start.startsWith('fffe') || start === '23002100';
  const isBigEndian = start.startsWith('feff') || start === '00230021';
  if (!isLittleEndian && !isBigEndian) return { bytes: saved, quirks: [] };
  const units = Buffer.from(saved.subarray(0, saved.length & ~1));
  const text = (isBigEndian ? units.swap16() : units).toString('utf16le');
  return { bytes: Buffer.from(text.replace(/^\uFEFF/, '')), quirks: ['utf-16'] };
}

function replaceAll(bytes: Buffer, from: string, to: string): Buffer {
  return Buffer.from(bytes.toString('latin1').replaceAll(from, to), 'latin1');
}
