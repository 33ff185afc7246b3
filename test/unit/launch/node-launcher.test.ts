import { expect, test } from 'vitest';
import { spawnRequestOf } from '../../../src/launch/node-launcher.ts';
import { fixedVariables, plainCommand } from '../../../src/plan/command.ts';
import { contextOf } from '../support/process-context.ts';

test("the script gets the words after its own, and the plan's variables over the caller's", () => {
  const command = plainCommand('/a', ['-x']);
  const plan = { scriptIndex: 2, command: { ...command, parts: [...command.parts, ...fixedVariables({ A: 'plan' })] } };
  expect(spawnRequestOf(plan, contextOf(['shebang-run', 'c', 's', 'b'], { variables: { A: '1', B: '2' } }))).toEqual({
    program: '/a',
    words: ['/a', '-x', 'b'],
    variables: { A: 'plan', B: '2' },
    descriptors: [0, 1, 2],
  });
});
