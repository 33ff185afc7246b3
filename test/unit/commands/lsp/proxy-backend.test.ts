import { expect, test } from 'vitest';
import { capabilitiesForServer, reasonForEnd } from '../../../../src/commands/lsp/proxy-backend.ts';

test.each([
  ['the first error', 'starting\nAn Error here\nerror again\nbye\n', 'An Error here'],
  ['a panic', 'panic: nil\nbye', 'panic: nil'],
  ['an exception', 'Exception in main\nbye', 'Exception in main'],
  ['the last line, if no line has such a word', '0 errors\nbye\n', 'bye'],
])("the reason for a server's end is %s", (_, log, reason) => expect(reasonForEnd(log)).toBe(reason));

test('a server learns only of the capabilities that we pass on', () => {
  const textDocument = {
    hover: { contentFormat: ['markdown'], dynamicRegistration: true },
    rename: { prepareSupport: true },
    publishDiagnostics: { versionSupport: true },
    formatting: {},
  };
  expect(capabilitiesForServer({ textDocument }).textDocument).toEqual({
    hover: { contentFormat: ['markdown'] },
    rename: {},
    publishDiagnostics: { versionSupport: true },
    codeAction: expect.objectContaining({ resolveSupport: { properties: ['edit'] } }),
  });
});
