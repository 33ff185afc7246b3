import { CompileError } from '../../../system/failure.ts';
import type { JvmConfig } from '../config.ts';
import { codeOf, declaredTypes } from '../source-text.ts';

/** The first release in which compact source files, instance main methods, `IO` and module imports are final. */
const RELEASE = 25;
const CLASSIC_MAIN = /\bstatic\b[\w\s]*\bvoid\s+main\s*\(\s*[^)\s]/;

/**
 * Adds a hint to the errors of a script that uses Java 25's features. An older javac does not know them, and says only
 * that it expected a class.
 */
export function withNoteOnRelease(error: unknown, { jdk, declared, sources: [script] }: JvmConfig): unknown {
  const isUnasked = jdk.release < RELEASE && declared.releases.length === 0;
  if (!(error instanceof CompileError && isUnasked && script && usesJava25(codeOf(script)))) return error;
  const note = `this looks like Java ${RELEASE}, but JDK ${jdk.release} compiled it; add the line //JAVA ${RELEASE}+`;
  return new CompileError(`${error.message}${script.path}: note: ${note}\n`);
}

export function usesJava25(code: string): boolean {
  const types = declaredTypes(code);
  const hasNewMain = /\bvoid\s+main\s*\(/.test(code) && (types.length === 0 || !CLASSIC_MAIN.test(code));
  const usesIo = /(?<![\w.])IO\.(print|println|readln)\b/.test(code) && !types.includes('IO');
  return hasNewMain || usesIo || /\bimport\s+module\s+\w/.test(code);
}
