// What the TypeScript and the Java in src/toolkit/ say to each other. The Java declares the same words, and says what
// each means, in exchange/Protocol.java and runtime/RunProtocol.java. A unit test compares the two sides.

/** By the names of the enums in Protocol.java. */
export const WORDS = {
  Request: [
    'script',
    'directory',
    'runtime',
    'compiler',
    'class-path',
    'option',
    'source',
    'source-root',
    'main',
    'other-class',
    'library',
    'startup',
    'helpers',
    'keep-going',
    'engine',
    'has-packages',
    'then',
    'classes',
    'copy',
    'path',
    'ask',
    'document',
    'text',
    'cursor',
    'code',
    'name',
    'directive',
  ],
  Report: [
    'errors',
    'warnings',
    'bad-option',
    'file',
    'place',
    'listing',
    'path-option',
    'ran-processors',
    'main-class',
    'engine',
    'engine-place',
    'engine-reason',
    'jvm-option',
    'goes-live',
    'checked',
    'added-to-class-path',
    'needs-agent',
    'module-option',
    'outcome',
    'messages',
    'script',
    'lacks-main',
  ],
  Question: ['check', 'class', 'names', 'complete', 'signatures', 'classes', 'document', 'forget'],
  Answer: [
    'fault',
    'problem',
    'at',
    'message',
    'file',
    'name',
    'kind',
    'signature',
    'javadoc',
    'class',
    'naming',
    'is-of-scope',
    'symbol',
    'example',
    'extent',
    'level',
    'is-shown',
    'overrides',
    'error-count',
    'is-whole',
    'text',
    'refusal',
  ],
  Engine: ['javac', 'jshell'],
  Level: ['top', 'member', 'local'],
  Naming: ['free', 'hides', 'taken'],
} as const;

export type Word<Enum extends keyof typeof WORDS> = (typeof WORDS)[Enum][number];
export type Key = Word<'Request' | 'Report' | 'Answer'>;

/** The names of `Problem.Kind`, which are the values of the key `problem`. */
export const PROBLEM_KINDS = ['ERROR', 'WARNING', 'NOTE', 'UNUSED', 'LIVE'] as const;

/** By the names of the constants in RunProtocol.java. */
export const RUN_NAMES = {
  REQUEST_FILE: 'request',
  SOURCE_FILE: 'source',
  TAPE_FILE: 'tape',
  CLASSES_FOLDER: 'classes',
  PROMPT_STARTUP_FILE: 'startup',
  PROMPT_SCRIPT_FILE: 'script',
  AS_KSCRIPT: 'kscript',
  ARGUMENT_COUNT: 'SHEBANG_RUN_ARGC',
  ARGUMENT_PREFIX: 'SHEBANG_RUN_ARG',
  JAR_TAPE: 'META-INF/shebang-run/tape',
  JAR_SCRIPTS: 'META-INF/shebang-run/scripts',
  JAR_COMMAND: 'META-INF/shebang-run/command',
  JAR_MAIN_CLASS: 'META-INF/shebang-run/main-class',
  JAR_SUBCLASS: 'META-INF/shebang-run/subclass',
  JAR_CLASS_PATH: 'META-INF/shebang-run/class-path',
  JAR_PARTS: 'META-INF/shebang-run/parts/',
} as const;

/** The classes that a JVM is told to start. */
export const MAIN_CLASSES = {
  sourceCompiler: 'shebangrun.source.SourceCompiler',
  recorder: 'shebangrun.jshell.record.Recorder',
  promptFiles: 'shebangrun.jshell.prompt.PromptFiles',
  analyzer: 'shebangrun.jshell.editor.Analyzer',
  kotlinCompiler: 'shebangrun.kotlin.KotlinCompiler',
  training: 'shebangrun.archive.Training',
  commonClasses: 'shebangrun.archive.CommonClasses',
  tapePlayer: 'shebangrun.runtime.TapePlayer',
  kotlinScript: 'shebangrun.runtime.KotlinScript',
  exportedTape: 'shebangrun.runtime.ExportedTape',
  exportedKotlinScript: 'shebangrun.runtime.KotlinScript$Exported',
  exportedMain: 'shebangrun.runtime.ExportedMain',
  relaunch: 'shebangrun.runtime.Relaunch',
} as const;

/** The classes that a manifest names as agents. */
export const AGENTS = { redefining: 'shebangrun.runtime.Agent', exported: 'shebangrun.runtime.ExportAgent' } as const;

/**
 * For the jshell tool: the name of StoppingEngine.java and of its parameter, and the method that starts a Java script.
 */
export const PROMPT = {
  engine: 'shebangrun',
  runParameter: 'run',
  callMain: 'shebangrun.runtime.Prompt.callMain',
} as const;
