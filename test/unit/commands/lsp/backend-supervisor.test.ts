import { expect, test } from 'vitest';
import { describeEnd } from '../../../../src/commands/lsp/backend-supervisor.ts';

const SERVER = { kind: 'server', program: 'clangd', install: { apt: 'clangd' } };

test.each([
  [
    'a server that never started is to be installed',
    SERVER,
    0,
    '',
    'clangd does not start. Install it: sudo apt install clangd',
  ],
  [
    'a server that keeps ending is to be retried',
    SERVER,
    4,
    ' oops\n',
    'clangd has ended 4 times (oops). Open the script again to retry.',
  ],
  [
    'a backend of ours has nothing to install',
    { kind: 'own', program: 'poly' },
    0,
    '',
    'poly does not start. Open the script again to retry.',
  ],
])('%s', (_, config, starts, output, message) => expect(describeEnd(config, starts, output)).toBe(message));
