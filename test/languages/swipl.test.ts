import { describe } from 'vitest';
import { check, containing } from './check.ts';

describe('swipl', () => {
  const swipl = check('swipl');
  swipl('stops at a failed directive', ':- fail.\n:- write(after).', { status: 1, stderr: containing('@s:2') });
  swipl('fails when main does', ':- initialization(main, main).\nmain(_) :- atom_length(_, _).', {
    status: 2,
    stderr: containing('@s:2'),
  });
  swipl('runs initialization goals, and goes on after a warning', 'p(Unused).\n:- initialization(write(done)).', {
    stdout: 'done',
    stderr: containing('Singleton'),
  });
});
