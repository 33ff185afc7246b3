import { expect, test } from 'vitest';
import { featuresToAnnounce, isFeatureRequest, serverCapabilities } from '../../../../src/commands/lsp/features.ts';

const DYNAMIC_HOVER = { textDocument: { hover: { dynamicRegistration: true } } };

test.each([
  ['textDocument/hover', true],
  ['completionItem/resolve', true],
  ['textDocument/formatting', false],
  ['hover', false],
])('whether %s asks for a feature: %s', (method, expected) => expect(isFeatureRequest(method)).toBe(expected));

test('a feature that can be registered is announced later, and not at the start', () => {
  expect(featuresToAnnounce(DYNAMIC_HOVER, 'later')).toEqual(['hover']);
  expect(featuresToAnnounce(DYNAMIC_HOVER, 'at start')).not.toContain('hover');
});

test('a feature is announced with its options, or else as true', () =>
  expect(serverCapabilities({})).toMatchObject({
    hoverProvider: true,
    signatureHelpProvider: { triggerCharacters: ['(', ','] },
  }));

test('code actions are announced only to an editor that takes edits', () => {
  expect(serverCapabilities({})).not.toHaveProperty('codeActionProvider');
  expect(serverCapabilities({ textDocument: { codeAction: { codeActionLiteralSupport: {} } } })).toHaveProperty(
    'codeActionProvider',
  );
});
