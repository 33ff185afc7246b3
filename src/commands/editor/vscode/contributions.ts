import { LAUNCHER_OPTIONS } from '../../../invocation/by-hand.ts';
import { escapeRegExp } from '../../../system/name-patterns.ts';
import type { EditorLanguage } from '../languages.ts';
import {
  IS_SCRIPT_KEY,
  LAUNCHER_SETTING,
  OTHER_LANGUAGE,
  RUN_COMMAND,
  RUN_WITH_ARGUMENTS_COMMAND,
  SML_SOURCE_LANGUAGE,
} from './settings.ts';
import { describeConfiguration, describeGrammar, SHEBANG_RULE, SYNTAXES, type SyntaxName } from './syntaxes.ts';

/**
 * Languages that VS Code has built in, with their interpreters and extensions. They allow `#!`, so a script keeps
 * the language's own extension.
 */
const IN_VS_CODE: Readonly<Record<string, readonly string[]>> = {
  clojure: ['clojure', 'bb', '.clj'],
  csharp: ['.cs'],
  dart: ['dart', '.dart'],
  fsharp: ['.fsx'],
  groovy: ['groovy', '.groovy'],
  javascript: ['node', '.js', '.mjs'],
  julia: ['julia', '.jl'],
  perl: ['perl', '.pl'],
  php: ['php', '.php'],
  powershell: ['pwsh', '.ps1'],
  python: ['python', 'pypy', '.py'],
  r: ['Rscript', '.R'],
  ruby: ['ruby', '.rb'],
  shellscript: ['sh', 'ash', 'bash', 'dash', 'ksh', 'zsh', '.sh'],
  swift: ['swift', '.swift'],
  typescript: ['deno', 'bun', 'tsx', '.ts'],
};
/** Matches line 1 up to the language, as in `#!/usr/bin/env -S shebang-run --stdin `. */
const BEFORE_LANGUAGE = String.raw`^(?:#!|//)(?:.*[\s/S])?shebang-run:?\s+(?:(?:${LAUNCHER_OPTIONS.join('|')})\s+)*`;
const SYNTAX_NAMES = Object.keys(SYNTAXES) as readonly SyntaxName[];
const COMMANDS = [
  { command: RUN_COMMAND, title: 'Run Script' },
  { command: RUN_WITH_ARGUMENTS_COMMAND, title: 'Run Script with Arguments...' },
];

/**
 * With a language identifier of our own, the language's usual extension ignores the script, and so reports no error on
 * line 1.
 */
const ownId = (name: SyntaxName): string => `shebang-run-${name}`;

export const OWN_LANGUAGES: readonly string[] = [OTHER_LANGUAGE, ...SYNTAX_NAMES.map(ownId)];

/** Maps each language name on line 1, and each file extension, to VS Code's language identifier. */
export function mapLanguages(languages: readonly EditorLanguage[]): Record<string, string> {
  const usual = new Map(Object.entries(IN_VS_CODE).flatMap(([id, words]) => words.map((word) => [word, id])));
  const ofProfiles = languages.flatMap(({ name, extensions, known }) => {
    const id = known ? ownId(known.vscode) : (usual.get(extensions[0] ?? name) ?? OTHER_LANGUAGE);
    return [name, ...extensions].map((word) => [word, id]);
  });
  return Object.fromEntries([...usual, ...ofProfiles]);
}

/** The `contributes` of the extension's manifest, and the JSON files that it names. */
export function describeContributions(ids: Readonly<Record<string, string>>): {
  contributes: object;
  files: Record<string, object>;
} {
  const when = `${IS_SCRIPT_KEY} && isWorkspaceTrusted`;
  const contributes = {
    languages: [
      { id: OTHER_LANGUAGE, aliases: ['Script (shebang-run)'] },
      ...SYNTAX_NAMES.map((name) => ({
        id: ownId(name),
        aliases: [`${SYNTAXES[name].title} (shebang-run)`],
        configuration: `./configurations/${ownId(name)}.json`,
        ...(name === 'jshell' && { extensions: ['.jsh'] }),
      })),
      {
        id: SML_SOURCE_LANGUAGE,
        aliases: [SYNTAXES.sml.title],
        configuration: `./configurations/${ownId('sml')}.json`,
      },
      ...listFirstLines(ids),
    ],
    grammars: [...OWN_LANGUAGES, SML_SOURCE_LANGUAGE].map((id) => ({
      language: id,
      scopeName: `source.${id}`,
      path: `./grammars/${id}.json`,
    })),
    commands: COMMANDS.map((entry) => ({ ...entry, category: 'shebang-run', icon: '$(play)', enablement: when })),
    menus: {
      'editor/title/run': COMMANDS.map(({ command }, index) => ({ command, when, group: `navigation@${index}` })),
    },
    configuration: {
      title: 'shebang-run',
      properties: {
        [LAUNCHER_SETTING]: {
          type: 'string',
          default: '',
          // A folder's own settings must not choose a program.
          scope: 'machine',
          description: 'The shebang-run command. If this is empty, the one that wrote this extension is used.',
        },
      },
    },
  };
  const files = Object.fromEntries([
    [`grammars/${OTHER_LANGUAGE}.json`, { scopeName: `source.${OTHER_LANGUAGE}`, patterns: [SHEBANG_RULE] }],
    [`grammars/${SML_SOURCE_LANGUAGE}.json`, describeGrammar('sml', `source.${SML_SOURCE_LANGUAGE}`)],
    ...SYNTAX_NAMES.flatMap((name) => [
      [`grammars/${ownId(name)}.json`, describeGrammar(name, `source.${ownId(name)}`)],
      [`configurations/${ownId(name)}.json`, describeConfiguration(name)],
    ]),
  ]);
  return { contributes, files };
}

/**
 * Patterns for line 1, which give most scripts their language before the extension has started. The last pattern that
 * matches wins. The catch-all at the start is needed because VS Code's own pattern for shell scripts matches the `sh`
 * in `shebang-run`.
 */
function listFirstLines(ids: Readonly<Record<string, string>>): { id: string; firstLine: string }[] {
  const named = Object.entries(ids).filter(([word]) => !word.startsWith('.'));
  return [
    { id: OTHER_LANGUAGE, firstLine: String.raw`^#!(?:.*[\s/S])?shebang-run(?:\s|$)` },
    ...named.map(([word, id]) => ({
      id,
      firstLine: String.raw`${BEFORE_LANGUAGE}(?:\S*/)?${escapeRegExp(word)}(?:\s|$)`,
    })),
  ];
}
