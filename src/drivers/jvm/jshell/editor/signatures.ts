import type { Hover, SignatureHelp } from 'vscode-languageserver-protocol';
import { type Pair, valuesOf } from '../../toolkit/exchange.ts';

export function signatureHelpOf(answer: readonly Pair[], activeParameter: number): SignatureHelp | null {
  const signatures = valuesOf(answer, 'signature')
    .filter((label) => label.endsWith(')'))
    .map((label) => ({ label, parameters: parametersOf(label).map((parameter) => ({ label: parameter })) }))
    .sort((one, other) => one.parameters.length - other.parameters.length);
  const fitting = signatures.findIndex(({ parameters }) => parameters.length > activeParameter);
  return signatures.length > 0 ? { signatures, activeSignature: Math.max(0, fitting), activeParameter } : null;
}

/** JShell documents every overload, so the overload that javac chose is picked out by its parameters. */
export function hoverOf(signature: string, documented: readonly Pair[]): Hover {
  // `java.util.List<String>... names` becomes `List[]`.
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
