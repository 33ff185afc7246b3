import type { ClientCapabilities, ServerCapabilities } from 'vscode-languageserver-protocol';
import type { Feature } from '../../drivers/tooling/backend.ts';

/**
 * The features, each with the options that it is announced with. Formatting is left out, because formatters rewrite
 * line 1 and `//DEPS`.
 */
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
 * A feature is announced `later`, for the languages that have it, if the editor allows that. Any other feature is
 * announced `at start`, before a language is known. Code actions are left out for an editor that takes only commands,
 * because our fixes are edits.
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
