import { expect, test } from 'vitest';
import { blamesNetwork } from '../../../src/system/network.ts';

test.each([
  'dial tcp 10.0.0.1:443',
  'lookup example.test: no such host',
  'Could not resolve host: example.test',
  "Couldn't resolve proxy name",
  'failed to resolve address for example.test',
  'Failed to connect to example.test',
  'Connection refused',
  'connection reset by peer',
  'i/o timeout',
  'Operation timed out',
  'Network is unreachable',
  'spurious network error',
  'network failure seems to have happened',
  'proxyconnect tcp',
  'x509: certificate signed by unknown authority',
  'SSL peer certificate was not OK',
  'tls: handshake failure',
  '403 Forbidden',
  '503 Service Unavailable',
  'failed to get a response, got 401',
])('"%s" blames the network', (message) => {
  expect(blamesNetwork(message)).toBe(true);
});

test.each([
  '404 Not Found',
  'got 404',
  'no matching package named `openssl` found',
  'failed to resolve: use of undeclared crate',
])('"%s" does not blame the network', (message) => {
  expect(blamesNetwork(message)).toBe(false);
});
