import type {
  ClientCapabilities,
  CompletionClientCapabilities,
  CompletionItem,
  CompletionList,
  DocumentSymbol,
  Hover,
  MarkupContent,
  MarkupKind,
  SignatureHelp,
  SignatureHelpClientCapabilities,
  SymbolInformation,
} from 'vscode-languageserver-protocol';

/** An editor that does not list its completion kinds or symbol kinds supports only the kinds from 1 to this number. */
const LAST_ORIGINAL_KIND = 18;
const TEXT_COMPLETION = 1;
const VARIABLE_SYMBOL = 13;

/**
 * Backends answer in the protocol's richest form. This reduces an answer to what the editor has declared support for.
 */
export function adaptAnswer(
  method: string,
  answer: unknown,
  uri: string,
  { textDocument: client = {} }: ClientCapabilities,
): unknown {
  if (!answer) return answer;
  switch (method) {
    case 'textDocument/hover': {
      const hover = answer as Hover;
      return { ...hover, contents: adaptMarkup(hover.contents, client.hover?.contentFormat) };
    }
    case 'textDocument/completion': {
      const list = answer as CompletionItem[] | CompletionList;
      const adapt = (item: CompletionItem): CompletionItem => adaptCompletion(item, client.completion);
      return Array.isArray(list) ? list.map(adapt) : { ...list, items: list.items.map(adapt) };
    }
    case 'completionItem/resolve':
      return adaptCompletion(answer as CompletionItem, client.completion);
    case 'textDocument/signatureHelp':
      return adaptSignatures(answer as SignatureHelp, client.signatureHelp);
    case 'textDocument/documentSymbol': {
      const { hierarchicalDocumentSymbolSupport, symbolKind } = client.documentSymbol ?? {};
      const symbols = answer as (DocumentSymbol | SymbolInformation)[];
      if (hierarchicalDocumentSymbolSupport) return symbols;
      return symbols
        .flatMap((symbol) => ('location' in symbol ? symbol : flatten(symbol, uri)))
        .map((symbol) => ({ ...symbol, kind: adaptKind(symbol.kind, symbolKind?.valueSet, VARIABLE_SYMBOL) }));
    }
    case 'textDocument/codeAction':
      return client.codeAction?.codeActionLiteralSupport ? answer : [];
    default:
      return answer;
  }
}

function adaptCompletion(item: CompletionItem, client: CompletionClientCapabilities = {}): CompletionItem {
  const { documentationFormat, labelDetailsSupport } = client.completionItem ?? {};
  const { label, labelDetails, kind, documentation } = item;
  const withLongLabel = labelDetails && {
    label: label + (labelDetails.detail ?? ''),
    labelDetails: undefined,
    detail: item.detail ?? labelDetails.description,
    filterText: item.filterText ?? label,
    insertText: item.insertText ?? label,
  };
  return {
    ...item,
    ...(!labelDetailsSupport && withLongLabel),
    kind: kind && adaptKind(kind, client.completionItemKind?.valueSet, TEXT_COMPLETION),
    documentation: adaptMarkup(documentation, documentationFormat),
  };
}

function adaptSignatures(help: SignatureHelp, client: SignatureHelpClientCapabilities = {}): SignatureHelp {
  const { documentationFormat, parameterInformation } = client.signatureInformation ?? {};
  const signatures = help.signatures.map((signature) => ({
    ...signature,
    documentation: adaptMarkup(signature.documentation, documentationFormat),
    parameters: signature.parameters?.map(({ label, documentation }) => ({
      label:
        Array.isArray(label) && !parameterInformation?.labelOffsetSupport ? signature.label.slice(...label) : label,
      documentation: adaptMarkup(documentation, documentationFormat),
    })),
  }));
  return { ...help, signatures };
}

function flatten(symbol: DocumentSymbol, uri: string, containerName?: string): SymbolInformation[] {
  const { name, kind, range, children = [] } = symbol;
  return [
    { name, kind, location: { uri, range }, containerName },
    ...children.flatMap((child) => flatten(child, uri, name)),
  ];
}

/** The protocol requires an editor that lists its kinds to cope with unlisted kinds too. */
function adaptKind<Kind extends number>(kind: Kind, listed: readonly Kind[] | undefined, otherwise: Kind): Kind {
  return listed || kind <= LAST_ORIGINAL_KIND ? kind : otherwise;
}

/** An editor that lists no markup formats may support only plain strings. */
function adaptMarkup<Other>(
  content: Other | MarkupContent,
  formats: readonly MarkupKind[] | undefined,
): Other | MarkupContent | string {
  const { kind, value } = (content ?? {}) as Partial<MarkupContent>;
  if (!kind || value === undefined || formats?.includes(kind)) return content;
  const text = kind === 'markdown' ? toPlainText(value) : value;
  return formats?.includes('plaintext') ? { kind: 'plaintext', value: text } : text;
}

/** Removes the marks of fenced blocks, code spans, escapes, bold text and links. The text of code is kept as it is. */
function toPlainText(markdown: string): string {
  const marked = /^```.*\n([\s\S]*?)\n```$|`([^`\n]+)`|\\([!-/:-@[-`{-~])|\*\*(.+?)\*\*|\[([^\]\n]*)\]\([^)\s]*\)/gm;
  return markdown.replace(marked, (_, block, code, escaped, bold, link) => block ?? code ?? escaped ?? bold ?? link);
}
