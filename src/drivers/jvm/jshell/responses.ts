// Puts what Analyzer.java says into the protocol's terms.
import type { CompletionItem, Hover, Position, SignatureHelp } from 'vscode-languageserver-protocol';
import { NOT_CODE } from '../source-text.ts';
import { type Pair, valuesOf } from '../toolkit/exchange.ts';

/** The protocol's numbers for them. */
const KINDS = { method: 2, variable: 6, class: 7, package: 9 } as const;

export function isInCode(text: string, offset: number): boolean {
  const holds = ({ 0: token, index }: RegExpExecArray): boolean =>
    index < offset && offset < index + token.length + (/^(\/\/|#!)/.test(token) ? 1 : 0);
  return ![...text.matchAll(NOT_CODE)].some(holds);
}

/** The innermost call that is still open at the end of some text. */
export function findCall(text: string): { argumentStart: number; argumentIndex: number } | undefined {
  const open: { bracket: string; argumentStart: number; argumentIndex: number }[] = [];
  for (const { 0: token, index } of text.matchAll(new RegExp(`${NOT_CODE.source}|[()[\\]{},]`, 'gm'))) {
    const inner = open.at(-1);
    if ('([{'.includes(token)) open.push({ bracket: token, argumentStart: index + 1, argumentIndex: 0 });
    else if (')]}'.includes(token)) open.pop();
    else if (token === ',' && inner)
      Object.assign(inner, { argumentStart: index + 1, argumentIndex: inner.argumentIndex + 1 });
  }
  return open.at(-1)?.bracket === '(' ? open.at(-1) : undefined;
}

/** Overloads are one item, and those of the type that is wanted come first. */
export function completionsOf(answer: readonly Pair[], end: Position): CompletionItem[] {
  const [typed = ''] = valuesOf(answer, 'typed');
  const range = { start: { ...end, character: Math.max(0, end.character - typed.length) }, end };
  const items = new Map<string, CompletionItem>();
  for (const [rank, key] of ['fitting', 'other'].entries()) {
    for (const continuation of valuesOf(answer, key)) {
      const label = continuation.replace(/[(.<; ].*/s, '');
      const kind = kindOf(continuation);
      if (/^(\$\d|REPL$|shebangrun$)/.test(label) || items.has(`${kind} ${label}`)) continue;
      items.set(`${kind} ${label}`, { label, kind, sortText: `${rank}${label}`, textEdit: { range, newText: label } });
    }
  }
  return [...items.values()];
}

function kindOf(continuation: string): (typeof KINDS)[keyof typeof KINDS] {
  if (/^\p{Lu}.*\p{Ll}/u.test(continuation)) return KINDS.class;
  if (continuation.includes('(')) return KINDS.method;
  return continuation.endsWith('.') ? KINDS.package : KINDS.variable;
}

export function signatureHelpOf(answer: readonly Pair[], activeParameter: number): SignatureHelp | null {
  const signatures = valuesOf(answer, 'signature').map((label) => ({
    label,
    parameters: parametersOf(label).map((parameter) => ({ label: parameter })),
  }));
  const fitting = signatures.findIndex(({ parameters }) => parameters.length > activeParameter);
  return signatures.length > 0 ? { signatures, activeSignature: Math.max(0, fitting), activeParameter } : null;
}

/** JShell documents every overload, so the one that javac chose is picked out by its parameters. */
export function hoverOf(signature: string, documented: readonly Pair[]): Hover {
  const typesOf = (text: string): string[] =>
    parametersOf(text).map((parameter) => parameter.replace(/ \S+$|<.*>|(\w+\.)+(?=\w)/g, '').replace('...', '[]'));
  const candidates = valuesOf(documented, 'signature').map((text, index) => ({
    types: typesOf(text),
    javadoc: valuesOf(documented, 'javadoc')[index] ?? '',
  }));
  const wanted = typesOf(signature);
  const asLong = candidates.filter(({ types }) => types.length === wanted.length);
  const chosen = asLong.length === 1 ? asLong[0] : asLong.find(({ types }) => types.join() === wanted.join());
  const value = `\`\`\`java\n${signature}\n\`\`\`\n${firstParagraphOf(chosen?.javadoc ?? '')}`.trim();
  return { contents: { kind: 'markdown', value } };
}

function parametersOf(signature: string): string[] {
  const parameters: string[] = [];
  for (const part of /\((.+)\)/.exec(signature)?.[1]?.split(',') ?? []) {
    const last = parameters.at(-1) ?? '';
    const isInTypeArguments = last.split('<').length > last.split('>').length;
    parameters.push(isInTypeArguments ? `${parameters.pop()},${part}` : part.trim());
  }
  return parameters;
}

function firstParagraphOf(javadoc: string): string {
  const [paragraph = ''] = javadoc.trim().split(/<p>|<pre>|^\s*@|\n\s*\n/m);
  return paragraph
    .replace(/\{@\w+\s+#?([^}]*)\}|<\/?\w[^>]*>/g, (_, code?: string) => (code ? `\`${code}\`` : ''))
    .replace(/\s+/g, ' ');
}
