/** A line of a source file. */
export interface Place {
  readonly path: string;
  readonly line: number;
}

/** Something that a script asks for in vain. It still runs, without that. */
export interface Concern extends Place {
  readonly problem: string;
}

export function formatConcerns(concerns: readonly Concern[]): string {
  return concerns.map(({ path, line, problem }) => `${path}:${line}: warning: ${problem}\n`).join('');
}
