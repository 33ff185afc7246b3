/** A line of a source file. */
export interface SourceLine {
  readonly path: string;
  readonly line: number;
}

/** Something that a script asks for and that we ignore. The script still runs. */
export interface Warning extends SourceLine {
  readonly problem: string;
}

export function formatWarnings(warnings: readonly Warning[]): string {
  return warnings.map(({ path, line, problem }) => `${path}:${line}: warning: ${problem}\n`).join('');
}
