import { expect, test } from 'vitest';
import { rustSourceOf, withoutManifest } from '../../../../../src/drivers/cargo/libraries/resolved-package.ts';
import { MAIN_OPENING } from '../../../../../src/drivers/cargo/script/rust-script.ts';
import { scriptOf } from '../../../support/job.ts';

test.each([
  ['a script without a manifest stays', 'a();', 'a();'],
  ['frontmatter is blanked', '---\n---\na();', '\n\na();'],
  ['a program for rust-script stays', '// cargo-deps:\nfn main() {}', '// cargo-deps:\nfn main() {}'],
  ['a body is wrapped', '// cargo-deps:\na(); // main', `${MAIN_OPENING}// cargo-deps:\na(); // main\n} Ok(()) }\n`],
  ['a main that a macro may make is undecided', '// cargo-deps:\nentry!(main);', undefined],
])('%s', (_, text, expected) => expect(rustSourceOf(scriptOf(text))).toBe(expected));

test('a script without a manifest has no checks, and the edition of rust-script', () => {
  expect(withoutManifest(scriptOf('a'))).toMatchObject({ dialect: 'rust-script', hasChecks: false, code: 'a' });
});
