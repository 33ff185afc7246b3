import { builtInNames, Catalog, loadBuiltIn } from '../../profile/catalog.ts';
import { type Profile, toolName } from '../../profile/profile.ts';
import { attempt } from '../../system/files.ts';
import { Probe } from '../../system/probe.ts';
import type { ProcessContext } from '../../system/process-context.ts';
import type { SyntaxName } from './vscode/syntaxes.ts';

/** The names that editors use for a language. */
export interface EditorNames {
  /** Vim's file type. */
  readonly vim: string;
  /** An Emacs mode, or a file extension, which selects the mode that the user has chosen for such files. */
  readonly emacs: string;
  readonly vscode: SyntaxName;
}

export interface EditorLanguage {
  /** The name on line 1. The name and the extensions are plain words, which need no quoting for any editor. */
  readonly name: string;
  readonly extensions: readonly string[];
  readonly known: EditorNames | undefined;
}

const BUILT_INS: ReadonlyMap<string, EditorNames> = new Map(
  Object.entries<EditorNames>({
    c: { vim: 'c', emacs: '.c', vscode: 'c' },
    'c++': { vim: 'cpp', emacs: '.cpp', vscode: 'cpp' },
    escript: { vim: 'erlang', emacs: '.erl', vscode: 'erlang' },
    gforth: { vim: 'forth', emacs: 'forth-mode', vscode: 'forth' },
    go: { vim: 'go', emacs: '.go', vscode: 'go' },
    guile: { vim: 'scheme', emacs: '.scm', vscode: 'scheme' },
    java: { vim: 'java', emacs: '.java', vscode: 'java' },
    jshell: { vim: 'java', emacs: '.java', vscode: 'jshell' },
    kotlin: { vim: 'kotlin', emacs: '.kts', vscode: 'kotlin' },
    lua: { vim: 'lua', emacs: '.lua', vscode: 'lua' },
    m4: { vim: 'm4', emacs: '.m4', vscode: 'm4' },
    ocaml: { vim: 'ocaml', emacs: '.ml', vscode: 'ocaml' },
    poly: { vim: 'sml', emacs: '.sml', vscode: 'sml' },
    rust: { vim: 'rust', emacs: '.rs', vscode: 'rust' },
    sbcl: { vim: 'lisp', emacs: '.lisp', vscode: 'lisp' },
    sqlite3: { vim: 'sql', emacs: '.sql', vscode: 'sql' },
    swipl: { vim: 'prolog', emacs: 'prolog-mode', vscode: 'prolog' },
  }),
);

/** A user's profile counts as the built-in language that has the same name, or that runs the same program. */
export function knownLanguageOf(profile: Profile): EditorNames | undefined {
  const runsSameProgram = (name: string): boolean => {
    const builtIn = loadBuiltIn(name);
    return builtIn !== undefined && toolName(builtIn) === toolName(profile);
  };
  return BUILT_INS.get(profile.name) ?? BUILT_INS.get(builtInNames().find(runsSameProgram) ?? '');
}

export function listEditorLanguages(context: ProcessContext): EditorLanguage[] {
  const catalog = new Catalog(new Probe(context));
  const isPlain = (word: string): boolean => /^[\w+.-]+$/.test(word);
  return catalog
    .names()
    .filter(isPlain)
    .sort()
    .map((name) => {
      const profile = attempt(() => catalog.find(name));
      const known = profile ? knownLanguageOf(profile) : BUILT_INS.get(name);
      return { name, extensions: profile?.extensions.filter(isPlain) ?? [], known };
    });
}
