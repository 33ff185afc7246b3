import { expect, test } from 'vitest';
import { assignmentsForEnv, processContextOf } from '../../../../src/commands/shared/process-context-of.ts';

test.each([
  ['variables before shebang-run are set', '#!/usr/bin/env -S A=1 B_2=x=y shebang-run c', { A: '1', B_2: 'x=y' }],
  ['quotes and references are expanded', '#!/usr/bin/env -S A="${HOME}/a b" shebang-run c', { A: '/home/a b' }],
  ['an option after shebang-run is no variable', '#!/usr/bin/env -S shebang-run c A=1', {}],
  ['an option of env is no variable', '#!/usr/bin/env -S --chdir=/a shebang-run c', {}],
  ["another program's line sets nothing", '#!/usr/bin/env -S A=1 sh', {}],
  ['an open quote sets nothing', "#!/usr/bin/env -S A='1 shebang-run c", {}],
])('%s', (_, line, variables) => expect(assignmentsForEnv(line, { HOME: '/home' })).toEqual(variables));

test("line 1's variables win over the caller's", () =>
  expect(processContextOf('s', { variables: { A: '0', B: '0' } }, '#!/usr/bin/env -S A=1 shebang-run c')).toMatchObject(
    {
      words: ['shebang-run', '--', 's'],
      variables: { A: '1', B: '0' },
    },
  ));

test("the comment form's words come before the script", () =>
  expect(processContextOf('s', { variables: {} }, '///usr/bin/env shebang-run go -race "$0"; exit').words).toEqual([
    'shebang-run',
    'go',
    '-race',
    '--',
    's',
  ]));
