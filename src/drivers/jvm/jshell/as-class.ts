import type { Script } from '../../../script/read-script.ts';
import { cannotConvert } from '../../project-files.ts';
import { NOT_CODE } from '../source-text.ts';

/** A snippet, as JShell sees it. The variables of one declaration have the same place and text. */
export interface Snippet {
  readonly place: string;
  /** JShell's name for its `Snippet.Kind`. */
  readonly kind: string;
  readonly name: string;
  /** A variable's type, or a method's parameters. */
  readonly type: string;
  readonly text: string;
  /** The comments and blank lines before it. */
  readonly lead: string;
}

const EXIT = 'shebangrun.runtime.TapePlayer.exit';
const PRELUDE = 'shebangrun.runtime.Prelude';
/** A script ends at an uncaught exception, whatever threads remain. */
const ON_FAILURE = `Thread.currentThread().setUncaughtExceptionHandler((thread, error) -> {
    error.printStackTrace();
    System.exit(1);
});`;
const isValue = ({ kind, name }: Snippet): boolean => kind === 'VAR' && name.startsWith('$');
const isRun = ({ kind }: Snippet): boolean => !/^(METHOD|TYPE_DECL|IMPORT)$/.test(kind);
const isDeclaration = (snippet: Snippet): boolean => /^(VAR|METHOD|TYPE_DECL)$/.test(snippet.kind) && !isValue(snippet);

/** Declarations become static members, and statements and initialisers the body of main, in their order. */
export function asClass(name: string, snippets: readonly Snippet[], script: Script): string {
  refuseRedefinition(snippets, script);
  refuseHiding(snippets, script);
  const [imports, fields, members, body]: [Set<string>, string[], string[], string[]] = [
    new Set(),
    [],
    [],
    [ON_FAILURE],
  ];
  const usesArguments = snippets.some(({ text }) => /\bargs\b/.test(blanked(text)));
  if (usesArguments && !snippets.some((snippet) => snippet.kind === 'VAR' && snippet.name === 'args')) {
    fields.push('static String[] args;');
    body.push('args = commandLine$;');
  }
  for (const [index, snippet] of snippets.entries()) {
    const { kind, lead } = snippet;
    const text = snippet.text.trim().replace(EXIT, 'System.exit');
    if (kind === 'IMPORT') {
      if (!text.includes(PRELUDE)) imports.add(ended(text));
    } else if (kind === 'METHOD' || kind === 'TYPE_DECL') {
      const isStatic = /\bstatic\b/.test(blanked(text).split('{', 1)[0] ?? '');
      members.push(`${lead.trimStart()}${isStatic ? '' : 'static '}${text}`);
    } else if (kind === 'VAR' && !isValue(snippet)) {
      fields.push(`static ${snippet.type} ${snippet.name};`);
      body.push(...initialiserOf(snippet, snippets[index + 1]));
    } else if (kind !== 'EXPRESSION') {
      body.push(
        lead +
          (kind === 'STATEMENT' && text.endsWith('}') && !/^[^{]*=/.test(blanked(text).replace(/\(.*\)/s, ''))
            ? text
            : ended(text)),
      );
    } else if (text.includes('=')) {
      body.push(lead + ended(text));
    }
  }
  // A script ends with its last line, whatever threads remain.
  const ends = /^(throw\b|System\.exit\(|(while ?\(true\)|for ?\(;;\))(?![\s\S]*\bbreak\b))/.test(
    blanked(body.at(-1) ?? '').trim(),
  );
  const main = `public static void main(String[] commandLine$) throws Throwable {\n${indented([...body, ...(ends ? [] : ['System.exit(0);'])].join('\n'))}\n}`;
  const inside = [fields.join('\n'), ...members, main].filter(Boolean).join('\n\n');
  const whole =
    `${[...imports].map((line) => `${line}\n`).join('')}\npublic class ${name} {\n${indented(inside)}\n}\n`.trimStart();
  return /\bcommandLine\b(?!\$)/.test(whole) ? whole : whole.replaceAll('commandLine$', 'commandLine');
}

/** In a class, each name has one meaning from start to end. */
function refuseRedefinition(snippets: readonly Snippet[], script: Script): void {
  for (const [index, snippet] of snippets.entries()) {
    const isRedefined = (other: Snippet, at: number): boolean => {
      if (other.kind !== snippet.kind || other.name !== snippet.name) return false;
      const isCalledBetween = snippets.slice(at, index).some(isRun);
      return other.kind !== 'METHOD' || other.type === snippet.type || isCalledBetween;
    };
    if (isDeclaration(snippet) && snippets.slice(0, index).some(isRedefined))
      throw cannotConvert(
        script,
        `${snippet.place} declares ${snippet.name} again`,
        'Give each declaration its own name, or put overloads side by side.',
      );
  }
}

/** In a class, a declaration would also hide an imported name from the statements above it. */
function refuseHiding(snippets: readonly Snippet[], script: Script): void {
  const importsMethods = snippets.some(
    ({ kind, text }) => kind === 'IMPORT' && /\bstatic\b/.test(text) && !text.includes(PRELUDE),
  );
  for (const [index, snippet] of snippets.entries()) {
    const { kind, name, place, text } = snippet;
    // Other variables are taken for local ones that happen to have the name.
    const mayBeImported = kind === 'METHOD' ? importsMethods : /^(\p{Lu}|args$)/u.test(name);
    if (!isDeclaration(snippet) || !mayBeImported) continue;
    const use = new RegExp(`(?<!\\.\\s*)${wordPattern(name)}${kind === 'METHOD' ? '\\s*\\(' : ''}`, 'u');
    const earlier = snippets
      .slice(0, index)
      .find((other) => isRun(other) && other.text !== text && use.test(blanked(other.text)));
    if (earlier)
      throw cannotConvert(
        script,
        `${place} declares ${name}, which means something else at ${earlier.place}`,
        'Give the declaration another name.',
      );
  }
}

function wordPattern(name: string): string {
  return `(?<![\\p{L}\\p{N}_$])${name.replaceAll('$', '\\$')}(?![\\p{L}\\p{N}_$])`;
}

function initialiserOf({ name, type, text, place, lead }: Snippet, next: Snippet | undefined): string[] {
  // A name inside brackets is not the one that is declared.
  let code = blanked(text);
  for (let before = ''; before !== code; )
    [before, code] = [code, code.replace(/[({][^(){}]*[)}]/g, (inner) => '"'.repeat(inner.length))];
  const declarator = (of: string): string => `${wordPattern(of)}[\\s\\[\\]]*(=|,|;|$)`;
  const found = new RegExp(declarator(name), 'u').exec(code);
  if (found?.[1] !== '=') return [];
  const start = found.index + found[0].length;
  const isShared = next?.place === place && next.text === text;
  const length = isShared ? code.slice(start).search(new RegExp(`,\\s*${declarator(next.name)}`, 'u')) : undefined;
  const value = text.slice(start).slice(0, length).trim();
  return [`${lead}${name} = ${value.startsWith('{') ? `new ${type.replace(/<.*>/, '')} ` : ''}${ended(value)}`];
}

function blanked(text: string): string {
  return text.replace(NOT_CODE, (token) => (token.startsWith('/') ? ' ' : '"').repeat(token.length));
}

/** With a semicolon before any comment at its end. */
function ended(text: string): string {
  const { length } = blanked(text).trimEnd();
  return text[length - 1] === ';' ? text : `${text.slice(0, length)};${text.slice(length)}`;
}

function indented(text: string): string {
  return text.replace(/^(?=.)/gm, '    ');
}
