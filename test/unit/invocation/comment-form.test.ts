import { expect, test } from 'vitest';
import { languageOfCommentForm, wordsOfCommentForm } from '../../../src/invocation/comment-form.ts';

test.each([
  ['three slashes', '///usr/bin/env shebang-run go "$0" "$@"; exit', 'go', ['go']],
  ['two slashes and /bin/env', '//bin/env shebang-run c++ $0', 'c++', ['c++']],
  ['a path to us, after a variable', '//usr/bin/env A=1 /opt/shebang-run c ${0}', 'c', ['c']],
  ['quoted options', `//usr/bin/env shebang-run c '-DA=b c' "$0"`, 'c', ['c', '-DA=b c']],
  ['-- before the script', '//usr/bin/env shebang-run c -g -- "$0"', 'c', ['c', '-g']],
  ['no language', '//usr/bin/env shebang-run "$0"', undefined, []],
  ['an option in place of the language', '//usr/bin/env shebang-run --stdin cat "$0"', undefined, ['--stdin', 'cat']],
  ['a variable among the options', '//usr/bin/env shebang-run c ${FLAGS} "$0"', 'c', undefined],
  ['a glob among the options', '//usr/bin/env shebang-run c *.o "$0"', 'c', undefined],
  ['a tilde among the options', '//usr/bin/env shebang-run c ~/a.o "$0"', 'c', undefined],
  ['one slash', '/usr/bin/env shebang-run c "$0"', undefined, undefined],
  ['no $0', '//usr/bin/env shebang-run c "$@"', undefined, undefined],
  ['another tool', '//usr/bin/env go run "$0"', undefined, undefined],
])('the language and words of a line with %s', (_, line, language, words) => {
  expect([languageOfCommentForm(line), wordsOfCommentForm(line)]).toEqual([language, words]);
});
