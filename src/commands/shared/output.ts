import { isatty } from 'node:tty';
import { styleText } from 'node:util';
import { CompileError, errorCode, Failure, formatFailure } from '../../system/failure.ts';
import { dieBy, writeAll, writeStderr } from '../../system/report.ts';

/** Results go to stdout. */
export function print(...lines: readonly string[]): void {
  try {
    writeAll(1, lines.map((line) => `${line}\n`).join(''));
  } catch (error) {
    if (errorCode(error) === 'EPIPE') dieBy('SIGPIPE');
    throw error;
  }
}

export function printJson(value: unknown): void {
  print(JSON.stringify(value, undefined, 2));
}

/** Messages go to stderr. */
export function say(...lines: readonly string[]): void {
  writeStderr(lines.map((line) => `${line}\n`).join(''));
}

/** Prints why one script failed, so that a command can go on with its work. Any other kind of error is thrown again. */
export function sayFailure(error: unknown): asserts error is Failure | CompileError {
  if (error instanceof Failure) writeStderr(formatFailure(error));
  else if (error instanceof CompileError) writeStderr(error.message);
  else throw error;
}

export function paint(style: 'bold' | 'dim' | 'green' | 'yellow' | 'red', text: string): string {
  const isWanted = isatty(1) && !process.env.NO_COLOR && process.env.TERM !== 'dumb';
  return isWanted ? styleText(style, text, { validateStream: false }) : text;
}

/** Aligns rows into columns. The last column is not padded, so it may contain colour codes. */
export function columns(rows: readonly (readonly string[])[]): string[] {
  const widthOf = (column: number): number => Math.max(...rows.map((row) => row[column]?.length ?? 0));
  return rows.map((row) =>
    row
      .map((cell, column) => (column < row.length - 1 ? cell.padEnd(widthOf(column)) : cell))
      .join('  ')
      .trimEnd(),
  );
}

export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${count} ${count === 1 ? noun : plural}`;
}
