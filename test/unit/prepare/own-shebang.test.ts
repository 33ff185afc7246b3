import { expect, test } from 'vitest';
import { ownShebangOptions } from '../../../src/prepare/own-shebang.ts';
import { scriptOf } from '../support/job.ts';

test.each([
  ['line 1, without the final -s', '#!/usr/bin/guile -e main -s\n!#', ['-e', 'main']],
  ['line 1 after env and a versioned name', '#!/usr/bin/env -S guile-3.0 -l "a b"\n!#', ['-l', 'a b']],
  ['line 1 up to !#', '#!/usr/bin/guile -q !# -x', ['-q']],
  ['line 2 after the meta switch', '#!/usr/bin/guile \\\n-e main -s\n-x\n!#', ['-e', 'main']],
  ["the meta switch's escapes", '#!/usr/bin/guile \\\na\\ b \\101\\t\\\\ c\\\nd\n!#', ['a b', 'A\t\\', 'c\nd']],
  ['an exec line', '#!/bin/sh\n# a\n exec guile -e main -s "$0" "$@"\n!#', ['-e', 'main']],
  ['an exec line without quotes', '#!/bin/sh\nexec guile -q $0 $*\n!#', ['-q']],
])("Guile's options are read from %s", (_, text, options) => {
  expect(ownShebangOptions(scriptOf(text), { command: ['guile'] })).toEqual(options);
});

test.each([
  ['our own line', '#!/usr/bin/env -S shebang-run guile -q'],
  ['an exec line without a shebang', 'exec guile -q "$0" "$@"\n!#'],
  ['an exec line after !#', '#!/bin/sh\n!#\nexec guile -q "$0" "$@"\n'],
  ['an exec line that needs a shell', '#!/bin/sh\nexec guile -L ${LIB} "$0" "$@"\n!#'],
  ['an exec line for another program', '#!/bin/sh\nexec racket -q "$0" "$@"\n!#'],
])('no options are read from %s', (_, text) => {
  expect(ownShebangOptions(scriptOf(text), { command: ['guile'] })).toEqual([]);
});
