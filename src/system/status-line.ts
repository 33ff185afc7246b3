import { writeStderr } from './report.ts';

const PATIENCE_SECONDS = 1;
const CLEAR_LINE = '\r\x1b[K';
/** The status line is cut to this width, because a line that wraps cannot be erased. */
const WIDTH = 79;

let isWanted = true;
/** The status line that the terminal shows now, or an empty string. */
let shown = '';

/** For a command that runs several builds at once, and shows its own progress. */
export function hideStatusLines(): void {
  isWanted = false;
}

export function writeAboveStatusLine(message: string): void {
  writeStderr(shown ? CLEAR_LINE + message + shown : message);
}

/** Says what `work` is doing once the person at a terminal has waited a second, and erases the line afterwards. */
export async function withStatusLine<Result>(activity: string, work: () => Promise<Result>): Promise<Result> {
  let isShown = false;
  const show = (): void => {
    isShown = isWanted && process.getBuiltinModule('node:tty').isatty(2);
    if (!isShown) return;
    shown = `shebang-run: ${activity}...`.replace(/\p{Cc}/gu, '?').slice(0, WIDTH);
    writeStderr(shown);
  };
  const timer = setTimeout(show, Math.max(0, PATIENCE_SECONDS - process.uptime()) * 1000);
  try {
    return await work();
  } finally {
    clearTimeout(timer);
    if (isShown) {
      shown = '';
      writeStderr(CLEAR_LINE);
    }
  }
}
