/** 32-bit FNV-1a, as in checksum.c. Pass an earlier result as `sum` to continue it. */
export function checksum(bytes: Uint8Array, sum = 0x811c9dc5): number {
  let result = sum;
  for (let index = 0; index < bytes.length; index++) result = Math.imul(result ^ (bytes[index] ?? 0), 0x01000193);
  return result >>> 0;
}

export function toHex(sum: number): string {
  return sum.toString(16).padStart(8, '0');
}
