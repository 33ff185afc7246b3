import { expect, test } from 'vitest';
import { completionScript } from '../../../src/commands/completion.ts';

const scriptFor = (shell) => completionScript(shell, ['c++', "it's"]).join('\n');

test.each(['bash', 'zsh'])('%s offers the flags and first words of each command', (shell) => {
  expect(scriptFor(shell)).toContain("new) flags='--comment --help' first='c++' ;;");
  expect(scriptFor(shell)).toContain("cache) flags='--json --help' first='info dir clean warm' ;;");
});

test.each(['bash', 'zsh', 'fish'])('%s is offered no language that would need quoting', (shell) =>
  expect(scriptFor(shell)).not.toContain("it's"),
);

test('fish gets long flags, and summaries with escaped quotes', () => {
  expect(scriptFor('fish')).toContain("-n '__fish_seen_subcommand_from lock' -l check -l update -l help");
  expect(scriptFor('fish')).toContain("language\\'s prompt");
});
