import { expect, test } from 'vitest';
import { hideNixLines } from '../../../src/script/nix-lines.ts';

const NIX = '#!/usr/bin/env nix-shell\n';
const hide = (text) => hideNixLines(Buffer.from(text));

test('the lines at the top become empty, and no line moves', () => {
  expect(hide(`${NIX}#! nix-shell -i lua\n\n#!nix -p a\né`)).toEqual({
    bytes: Buffer.from(`${NIX}\n\n\né`),
    nixLines: { all: ['#! nix-shell -i lua', '#!nix -p a'], areHidden: true },
  });
});

test('a line below code is reported, and stays', () => {
  const text = `${NIX}--[[\n#!nix-shell -i lua\n]]`;
  expect(hide(text)).toEqual({ bytes: Buffer.from(text), nixLines: { all: ['#!nix-shell -i lua'], areHidden: false } });
});

test.each(['#!/bin/nix', '#!/usr/bin/env cached-nix-shell', '#!/usr/bin/env -S nix shell'])('%s starts Nix', (line) => {
  expect(hide(`${line}\n#!nix -p a`).nixLines.all).toEqual(['#!nix -p a']);
});

test.each([
  ['line 1 starts another program', '#!/bin/unix\n#!nix -p a'],
  ['line 1 mentions us', '#!/usr/bin/env -S shebang-run nix\n#!nix -p a'],
  ['line 2 is not for Nix', `${NIX}#!nixos`],
])('nothing is hidden if %s', (_, text) => {
  expect(hide(text)).toEqual({ bytes: Buffer.from(text) });
});
