import type { Program } from '../script/program.ts';
import type { Compile, Remark } from './compile.ts';

const OVERLOADED = String.raw`(?:[-+*<>~]|[<>]=|\bdiv|\bmod|\babs)`;
const BEFORE_OPERAND = new RegExp(`${OVERLOADED}\\s*$`);
const AFTER_OPERAND = new RegExp(`^\\s*${OVERLOADED}`);
/**
 * This code fails to compile only if the compiler narrows overloading, so it tests whether `isNarrow` works. Poly/ML
 * 5.9 has the setting, but ignores it.
 */
const NEEDS_WIDE_CONTEXT = ' val _ = let fun double x = x + x in double 0.0 end';
/** A limit, because each unit that `findDoubtful` reports costs one more compilation. */
const MOST_DOUBTFUL_UNITS = 5;

/**
 * The errors, warnings and types of a program. Only the first syntax error is reported, together with the remarks on
 * the declarations above that error.
 */
export async function checkProgram(program: Program, compile: Compile): Promise<Remark[]> {
  const remarks = await compile(program.text);
  if (isParsed(remarks))
    return [...(await withDefaultTypes(program, program.text, remarks, compile)), ...missingSemicolon(program)];
  // If the program was cut before a declaration's keyword, the error may be about that keyword. So the keyword is put
  // back.
  const failed = program.unseparated ? await compile(`${program.text}${program.unseparated.text}\n`) : remarks;
  const first = failed.find(({ kind }) => kind === 'error');
  if (!first) return remarks;
  const above = program.text.slice(0, program.declarations.findLast((start) => start < first.start) ?? 0);
  const earlier = await compile(above);
  return [...(isParsed(earlier) ? await withDefaultTypes(program, above, earlier, compile) : []), first];
}

/**
 * The compiler cannot see a missing semicolon after an expression, because `Program` turns each expression into a
 * declaration.
 */
function missingSemicolon({ unseparated }: Program): Remark[] {
  if (!unseparated) return [];
  const { start, text } = unseparated;
  return [{ kind: 'error', start, end: start + text.length, text: `; expected but ${text} was found` }];
}

export function isParsed(remarks: readonly Remark[]): boolean {
  return remarks.some(({ kind }) => kind === 'parsed');
}

/**
 * In a run, `fun square x = x * x;` defaults to integers at its semicolon. We compile the program as one unit, where a
 * later `square 2.0` would make it a function on reals. So an operand that is an integer at the end of its own unit is
 * annotated with `:int`.
 */
async function withDefaultTypes(
  program: Program,
  text: string,
  remarks: Remark[],
  compile: Compile,
): Promise<Remark[]> {
  const operands = remarks.filter((remark) => isNonIntegerOperand(remark, text));
  const doubtful = await findDoubtful(
    operands.filter(({ start }) => program.endOfUnitAt(start) < text.trimEnd().length),
    text,
    compile,
  );
  const ends = new Set(doubtful.map(({ start }) => program.endOfUnitAt(start)));
  const integers: Remark[] = [];
  for (const end of [...ends].slice(0, MOST_DOUBTFUL_UNITS)) {
    const settled = integersOf(await compile(text.slice(0, end)));
    integers.push(...doubtful.filter(({ start }) => program.endOfUnitAt(start) === end && settled.has(start)));
  }
  if (integers.length === 0) return remarks;

  const { annotated, originalOf } = annotateAsIntegers(text, integers);
  const again = await compile(annotated);
  return isParsed(again)
    ? again.map((remark) => ({ ...remark, start: originalOf(remark.start), end: originalOf(remark.end) }))
    : remarks;
}

/** Whether a remark gives a simple type other than `int` to an operand of an overloaded operator, such as `+`. */
export function isNonIntegerOperand({ kind, start, end, text: type }: Remark, text: string): boolean {
  if (kind !== 'type' || !/^[\w.]+$/.test(type) || type === 'int') return false;
  return (
    BEFORE_OPERAND.test(text.slice(Math.max(0, start - 20), start)) || AFTER_OPERAND.test(text.slice(end, end + 20))
  );
}

/** Writes `(x:int)` for each operand `x`. `originalOf` maps an offset in the new text back to `text`. */
export function annotateAsIntegers(
  text: string,
  operands: readonly Pick<Remark, 'start' | 'end'>[],
): { annotated: string; originalOf(offset: number): number } {
  const inOrder = operands.toSorted((one, other) => one.start - other.start);
  const annotated = inOrder.reduceRight(
    (code, { start, end }) => `${code.slice(0, start)}(${code.slice(start, end)}:int)${code.slice(end)}`,
    text,
  );
  const originalOf = (offset: number): number =>
    inOrder.reduce((at, { start, end }) => {
      if (at <= start) return at;
      return at <= end + '('.length ? at - '('.length : Math.max(end, at - '(:int)'.length);
    }, offset);
  return { annotated, originalOf };
}

/** The operands that might be integers at the end of their own unit. */
async function findDoubtful(operands: Remark[], text: string, compile: Compile): Promise<Remark[]> {
  if (operands.length === 0) return [];
  const remarks = await compile(text + NEEDS_WIDE_CONTEXT, { isNarrow: true });
  if (!remarks.some(({ kind, start }) => kind === 'error' && start > text.length)) return operands;
  const narrowed = integersOf(remarks);
  return operands.filter(({ start }) => narrowed.has(start));
}

function integersOf(remarks: readonly Remark[]): Set<number> {
  return new Set(remarks.flatMap(({ kind, text, start }) => (kind === 'type' && text === 'int' ? start : [])));
}
