import type { JvmConfig } from '../config.ts';
import type { Located } from '../jbang/declarations.ts';
import type { SourceText } from '../source-text.ts';

/** A source as the compiler gets it: a copy without the annotations that we have obeyed. */
export interface KotlinSource extends SourceText {
  /** The copy's path below the folder of all copies. The compiler infers a file's kind from its name. */
  readonly copy: string;
  /** The compiler finds the file through `@file:Import`, so the file is not named on its command line. */
  readonly isImported: boolean;
}

export interface KotlinConfig extends JvmConfig {
  readonly sources: readonly KotlinSource[];
  readonly version: Located<string> | undefined;
  readonly compilerOptions: readonly string[];
  /** The script was written as a `.main.kts` file, and not just given that name for the compiler. */
  readonly isMainKts: boolean;
}
