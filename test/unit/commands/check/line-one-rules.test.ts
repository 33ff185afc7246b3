import { expect, test } from 'vitest';
import { checkOldTrick } from '../../../../src/commands/check/line-one-rules.ts';
import { Catalog } from '../../../../src/profile/catalog.ts';
import { probeWith, scriptOf } from '../../support/job.ts';

const NEW_LINE = '#!/usr/bin/env shebang-run jshell';
const findingOf = (line) =>
  checkOldTrick(scriptOf(`${line}\ncode`), { probe: probeWith(), catalog: new Catalog(probeWith()) });

test.each([
  ['without options', '//usr/bin/env jshell "$0" "$@"; exit $?', `${NEW_LINE}\ncode`],
  ['with three slashes and no quotes', '///usr/bin/env jshell $0 $*; exit', `${NEW_LINE}\ncode`],
  ['with /bin/env and no arguments', '//bin/env jshell "$0"; exit', `${NEW_LINE}\ncode`],
  ['with an option', '//usr/bin/env jshell -s "$0" "$@"; exit $?', `${NEW_LINE}\n// shebang-run: -s\ncode`],
])('the old jshell trick %s becomes a #! line', (_, line, fixed) => expect(`${findingOf(line).fix.bytes}`).toBe(fixed));

test.each([
  ['a variable in an option', '//usr/bin/env jshell -R-Da="$*" "$0"; exit $?'],
  ['a tilde in an option', '//usr/bin/env jshell --class-path ~/lib "$0"; exit'],
  ['a glob in an option', '//usr/bin/env jshell --class-path lib/* "$0"; exit'],
  ['a fixed argument after the script', '//usr/bin/env jshell "$0" other.jsh; exit'],
])('the old jshell trick with %s has no fix', (_, line) =>
  expect(findingOf(line)).toEqual({ line: 1, code: 'old-trick', message: expect.stringMatching(/trick/) }),
);

test.each([
  ['the same trick for another program', '//usr/bin/env jbang "$0" "$@"; exit $?'],
  ['a comment without exit', '//usr/bin/env jshell "$0"'],
])('%s is not the old jshell trick', (_, line) => expect(findingOf(line)).toBeUndefined());
