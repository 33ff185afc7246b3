/** 32-bit FNV-1a, as in checksum.c. Pass an earlier result as `sum` to continue it. */
export function checksum(bytes: Uint8Array, sum = 0x811c9dc5): number {
  let result = sum;
  for (let index = 0; index < bytes.length; index++) result = Math.imul(result ^ (bytes[index] ?? 0), 0x01000193);
  return result >>> 0;
}

export function toHex(sum: number): string {
  return sum.toString(16).padStart(8, '0');
}

/**
 * A checksum of texts that ignores their order. Each text's sum is scrambled, so that two similar changes do not
 * cancel.
 */
export function unorderedChecksum(texts: readonly Uint8Array[]): string {
  const scramble = (sum: number): number => {
    const once = Math.imul(sum ^ (sum >>> 16), 0x85ebca6b);
    const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35);
    return twice ^ (twice >>> 16);
  };
  return texts.reduce((sum, text) => (sum + scramble(checksum(text))) >>> 0, 0).toString(16);
}
