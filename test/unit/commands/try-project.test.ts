import { expect, test } from 'vitest';
import { toolOf } from '../../../src/commands/try-project.ts';

test.each([
  ['a plain command', ['make', 'CC=cc'], 'make'],
  ['a command behind env and variables', ['env', 'A=1', 'B_2=x', 'mvn', 'package'], 'mvn'],
])('the tool of %s', (_, command, tool) => expect(toolOf(command)).toBe(tool));
