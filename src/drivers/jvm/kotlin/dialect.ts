import { homeOf } from '../../../system/home.ts';
import type { Probe } from '../../../system/probe.ts';
import { splitQuoted } from '../../../system/words.ts';
import type { Directive } from '../jbang/directives.ts';
import type { SourceText } from '../source-text.ts';
import { type Annotation, takeAnnotations } from './annotations.ts';
import type { KotlinSource } from './config.ts';
import { shareImports } from './includes.ts';
import { annotationOf, takeClassPath, unindentComments } from './kscript.ts';
import { hasStatements, type MaskedSource, maskSource } from './lexical.ts';
import { inJbangOrder } from './libraries.ts';

/** All that differs between reading a script by Kotlin's own rules and reading it by kscript's. */
export interface Dialect {
  /** The text in which to look for directives. */
  commentsOf(masked: MaskedSource): string;
  /** A source's annotations in the order of their lines, and its text without them. */
  takeAnnotations(
    source: SourceText,
    code: string,
    directives: readonly Directive[],
  ): ReturnType<typeof takeAnnotations>;
  /** Rewrites a Repository annotation so that its values are only addresses. */
  normalizeRepository(annotation: Annotation): Annotation;
  inJbangOrder(coordinate: string, annotation: Annotation): string;
  /** The compiler's words for the values of CompilerOptions. Entries of a class path may be moved to `classPath`. */
  compilerWords(values: readonly string[], classPath: string[]): string[];
  expandPath(written: string, probe: Probe): string;
  /** The extension that an imported file is compiled under, given its own. */
  kindOfImport(extension: string | undefined, text: string, isImporterKt: boolean): string | undefined;
  /**
   * True if the tool pastes in the text of each imported script, once, as kscript does. So a script sees all that was
   * imported before it, two scripts may import each other, and the name of an imported file is free for a class of the
   * script's own.
   */
  readonly pastesImports: boolean;
  /** The last change to the sources, once all are read. */
  finish(sources: readonly KotlinSource[]): readonly KotlinSource[];
}

export const KOTLIN: Dialect = {
  commentsOf: ({ lineComments }) => lineComments,
  takeAnnotations: (source, code) => takeAnnotations(source, code, false),
  normalizeRepository: (annotation) => annotation,
  inJbangOrder,
  // An option and its value may share one string, as in "-jvm-target 17".
  compilerWords: (values) => values.flatMap((value) => (/^-[\w-]+\s/.test(value) ? splitQuoted(value) : value)),
  expandPath: (written) => written,
  kindOfImport: (extension) => extension,
  pastesImports: false,
  finish: (sources) => sources,
};

export const KSCRIPT: Dialect = {
  commentsOf: unindentComments,
  takeAnnotations(source, code, directives) {
    const { text, annotations } = takeAnnotations(source, code, true);
    const all = [...annotations, ...directives.flatMap(annotationOf)];
    return { text, annotations: all.sort((one, other) => one.line - other.line) };
  },
  // A user and a password may follow the address.
  normalizeRepository: ({ values, options, ...rest }) => ({
    ...rest,
    values: values.slice(0, 1),
    options: [...options, ...values.slice(1)],
  }),
  inJbangOrder: (coordinate) => coordinate,
  compilerWords(values, classPath) {
    const words = values.flatMap((value) => splitQuoted(value));
    // -J only tunes the compiler's JVM.
    return takeClassPath(words, classPath).filter((word) => !word.startsWith('-J'));
  },
  expandPath: (written, probe) => written.replace(/^~(?=\/)/, () => homeOf({ HOME: probe.variable('HOME') }) ?? '~'),
  // kscript ignores an included file's extension. So if either file is a .kt file, the content decides the kind.
  kindOfImport(extension, text, isImporterKt) {
    if (!isImporterKt && extension !== '.kt') return extension;
    return hasStatements(maskSource(text)) ? '.kts' : '.kt';
  },
  pastesImports: true,
  finish: shareImports,
};
