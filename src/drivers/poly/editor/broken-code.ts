import type { Compile } from '../check/compile.ts';
import type { Program } from '../script/program.ts';
import { DECLARATION } from '../script/scan.ts';

/** A deliberate syntax error, which makes the compiler stop after parsing. */
const STOP = 'val _ = )';
/** A limit, because each broken declaration costs one more compilation. */
const MOST_BROKEN = 3;

/** Empties the lines of each declaration that has a syntax error, above the declaration that `line` is in. */
export async function withoutBrokenCode(
  script: { readonly path: string; readonly text: string },
  line: number,
  programOf: (text: string) => Program,
  compile: Compile,
): Promise<string> {
  const lines = script.text.split('\n');
  const starts = startsOf(lines.slice(0, line + 1));
  for (let count = 0; count < MOST_BROKEN; count++) {
    const program = programOf(lines.slice(0, starts.at(-1)).join('\n'));
    const error = (await compile(program.text + STOP)).find(({ kind }) => kind === 'error');
    const place = error && error.start <= program.text.length ? program.locate(error.start, error.end) : undefined;
    if (place?.path !== script.path) break;
    // An error at a declaration's first word means that the previous declaration is unfinished.
    const { line: errorLine, character } = place.range.start;
    const index = starts.findLastIndex((start) => start < errorLine || (start === errorLine && character > 0));
    if (index < 0) break;
    lines.fill('', starts[index], starts[index + 1]);
    starts.splice(index, 1);
  }
  return lines.join('\n');
}

/** The lines that start a top-level declaration. They are found by their layout, because the brackets may not match. */
function startsOf(lines: readonly string[]): number[] {
  const startsOne = (text: string, previous = ';'): boolean =>
    DECLARATION.test(/^\w*/.exec(text)?.[0] ?? '') || (/^\S/.test(text) && /^#!|;\s*$/.test(previous));
  return lines.flatMap((text, index) => (startsOne(text, lines[index - 1]) ? index : []));
}
