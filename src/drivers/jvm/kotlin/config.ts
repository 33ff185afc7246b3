import type { JvmConfig } from '../config.ts';
import type { Located } from '../jbang/declarations.ts';
import type { SourceText } from '../source-text.ts';

/** A source as the compiler gets it: a copy without the annotations that we have obeyed. */
export interface KotlinSource extends SourceText {
  /** Below the folder of all copies. The compiler tells a file's kind by its name. */
  readonly copy: string;
  /** The compiler comes to it by itself. */
  readonly isImported: boolean;
}

export interface KotlinConfig extends JvmConfig {
  readonly sources: readonly KotlinSource[];
  readonly version: Located<string> | undefined;
  readonly compilerOptions: readonly string[];
  /** It was written as a `.main.kts` file, and not just given that name for the compiler. */
  readonly isMainKts: boolean;
}
