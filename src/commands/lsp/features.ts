import type { ClientCapabilities, ServerCapabilities } from 'vscode-languageserver-protocol';
import type { Feature } from '../../drivers/tooling/backend.ts';

/** With the options that each is announced with. Formatting is left out: formatters rewrite line 1 and `//DEPS`. */
export const FEATURES: Readonly<Record<Feature, object>> = {
  completion: { triggerCharacters: ['.', ':', '>'], resolveProvider: true },
  signatureHelp: { triggerCharacters: ['(', ','] },
  hover: {},
  definition: {},
  declaration: {},
  typeDefinition: {},
  implementation: {},
  references: {},
  documentHighlight: {},
  documentSymbol: {},
  codeAction: { codeActionKinds: ['quickfix'] },
  rename: {},
};

export const ALL_FEATURES = Object.keys(FEATURES) as readonly Feature[];

export function isFeatureRequest(method: string): boolean {
  return method === 'completionItem/resolve' || ALL_FEATURES.some((feature) => method === `textDocument/${feature}`);
}

/**
 * Those that are announced at the start, before any language is known, or those that the editor lets us announce
 * later, for the languages that have them. Our fixes are edits, which an editor that takes only commands cannot use.
 */
export function featuresToAnnounce({ textDocument }: ClientCapabilities, when: 'at start' | 'later'): Feature[] {
  return ALL_FEATURES.filter(
    (feature) =>
      (feature !== 'codeAction' || textDocument?.codeAction?.codeActionLiteralSupport) &&
      Boolean(textDocument?.[feature]?.dynamicRegistration) === (when === 'later'),
  );
}

export function serverCapabilities(client: ClientCapabilities): ServerCapabilities {
  const providers = featuresToAnnounce(client, 'at start').map((feature) => [
    `${feature}Provider`,
    Object.keys(FEATURES[feature]).length === 0 || FEATURES[feature],
  ]);
  return {
    textDocumentSync: { openClose: true, change: 2, willSave: true, save: { includeText: false } },
    ...Object.fromEntries(providers),
  };
}
