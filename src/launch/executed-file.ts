import { closeSync, openSync, readFileSync, readSync } from 'node:fs';
import { attempt } from '../system/files.ts';

const AT_EXECFN = 31n;
const MOST_PATH_BYTES = 4096;

/**
 * The path that the kernel was asked to execute. The auxiliary vector has the address of that string in our own memory.
 */
export function readExecutedFile(): string {
  return attempt(() => readString(findAuxiliaryValue(AT_EXECFN))) ?? '';
}

function findAuxiliaryValue(type: bigint): bigint {
  const { buffer } = Uint8Array.from(readFileSync('/proc/self/auxv'));
  const is32Bit = ['arm', 'ia32'].includes(process.arch);
  const vector = is32Bit ? Array.from(new Uint32Array(buffer), BigInt) : [...new BigUint64Array(buffer)];
  return vector.find((_, index) => index % 2 === 1 && vector[index - 1] === type) ?? 0n;
}

function readString(address: bigint): string {
  const memory = openSync('/proc/self/mem', 'r');
  try {
    const bytes = Buffer.alloc(MOST_PATH_BYTES + 1);
    readSync(memory, bytes, 0, MOST_PATH_BYTES, address);
    return bytes.toString('utf8', 0, bytes.indexOf(0));
  } finally {
    closeSync(memory);
  }
}
