import type { COMMAND_NAMES } from '../../invocation/command-names.ts';

/** An option, in the form that yargs takes. */
export interface OptionReference {
  readonly type: 'boolean' | 'string';
  readonly describe: string;
  readonly alias?: string;
  readonly demandOption?: boolean;
  readonly global?: boolean;
}

/** The source of `--help`, the completions, the man page and the table in docs/commands.md. */
export interface CommandReference {
  /** The name and positional arguments, in yargs's notation. */
  readonly usage: string;
  readonly summary: string;
  readonly options?: Readonly<Record<string, OptionReference>>;
  /** What the first positional argument can be, if not a file. */
  readonly takes?: 'language' | readonly string[];
}

const json = { type: 'boolean', describe: 'Print JSON' } as const;
const dir = { type: 'string', describe: 'The folder of the entry (default: that of shebang-run)' } as const;

export const SHELLS = ['bash', 'zsh', 'fish'] as const;
export const EDITORS = ['vim', 'neovim', 'emacs', 'vscode'] as const;
export const CACHE_ACTIONS = ['info', 'dir', 'clean', 'warm'] as const;

/** The options for running a script, which come before the language. */
export const RUN_OPTIONS = {
  'drop-line': { type: 'boolean', global: false, describe: 'Remove line 1 from the copy, instead of leaving it empty' },
  stdin: { type: 'boolean', global: false, describe: 'Give the interpreter the script on its standard input' },
  watch: { type: 'boolean', global: false, describe: 'Run the script again whenever it or one of its inputs changes' },
} as const satisfies Record<string, OptionReference>;

export const COMMANDS = {
  new: {
    usage: 'new <language> <file>',
    summary: 'Write an executable starter script',
    options: { comment: { type: 'boolean', describe: 'Make line 1 a // comment, which formatters can read' } },
    takes: 'language',
  },
  check: {
    usage: 'check <paths..>',
    summary: 'Find what would keep scripts from starting',
    options: { fix: { type: 'boolean', describe: 'Fix each problem that has only one possible fix' }, json },
  },
  explain: {
    usage: 'explain <script> [args..]',
    summary: 'Build a script, and show how it would run',
    options: { json },
  },
  repl: {
    usage: 'repl <script> [args..]',
    summary: "Run a script, and stay at its language's prompt",
    options: {
      'no-run': { type: 'boolean', describe: 'Run nothing: only load its libraries and, on the JVM, its declarations' },
    },
  },
  lock: {
    usage: 'lock <scripts..>',
    summary: 'Record the exact libraries of scripts in SCRIPT.lock',
    options: {
      check: { type: 'boolean', describe: 'Write nothing, and fail unless each lock is up to date' },
      update: { type: 'boolean', describe: 'Take the newest versions that the script allows' },
    },
  },
  outdated: {
    usage: 'outdated <paths..>',
    summary: 'List the libraries of scripts that have a newer release',
    options: {
      update: { type: 'boolean', describe: 'Rewrite each version within its major version, and update the lock' },
      json,
    },
  },
  export: {
    usage: 'export <script>',
    summary: 'Make a program, jar or project that needs no shebang-run',
    options: {
      output: { type: 'string', describe: 'The file or folder to write', alias: 'o', demandOption: true },
      project: { type: 'boolean', describe: 'Write a Maven, cargo, Go or make project' },
    },
  },
  list: { usage: 'list', summary: 'List languages and their interpreters', options: { json } },
  link: {
    usage: 'link <name>',
    summary: 'Make the PATH entry for an interpreter',
    options: { dir },
    takes: 'language',
  },
  unlink: {
    usage: 'unlink <name>',
    summary: 'Remove the PATH entry for an interpreter',
    options: { dir },
    takes: 'language',
  },
  doctor: { usage: 'doctor', summary: 'Test this installation', options: { json } },
  setup: {
    usage: 'setup',
    summary: 'Compile and switch to the native launcher',
    options: { node: { type: 'boolean', describe: 'Switch back to the Node launcher' } },
  },
  cache: {
    usage: 'cache <action> [paths..]',
    summary: 'Describe (info), locate (dir), empty (clean) or fill (warm) the cache',
    options: { json },
    takes: CACHE_ACTIONS,
  },
  editor: {
    usage: 'editor <name>',
    summary: 'Set up vim, neovim, emacs or vscode for scripts',
    takes: EDITORS,
  },
  lsp: {
    usage: 'lsp',
    summary: 'Run the language server, for an editor',
    options: { stdio: { type: 'boolean', describe: 'Talk on standard input and output, which is the default' } },
  },
  completion: { usage: 'completion <shell>', summary: 'Print completions for bash, zsh or fish', takes: SHELLS },
} as const satisfies Record<(typeof COMMAND_NAMES)[number], CommandReference>;
