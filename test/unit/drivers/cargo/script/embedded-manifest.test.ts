import { expect, test } from 'vitest';
import { lineOf, readEmbedded } from '../../../../../src/drivers/cargo/script/embedded-manifest.ts';
import { caught } from '../../../../../src/system/failure.ts';
import { scriptOf } from '../../../support/job.ts';
import { embeddedOf } from '../../../support/native.ts';

const OURS = '#!/usr/bin/env shebang-run rust';
const CARGO = '#!/usr/bin/env -S cargo -Zscript';
const read = (text) => readEmbedded(scriptOf(text));

test.each([
  ['frontmatter', '---\n[dependencies]\na = "1"\n---', 'cargo'],
  ['frontmatter below line 1', `${OURS}\n---\n[dependencies]\na = "1"\n---`, 'cargo'],
  ['frontmatter below a header and a blank', `${OURS}\n// shebang-run: -g\n\n---\ndependencies.a = "1"\n---`, 'cargo'],
  ['a longer fence with a tag', '----- cargo\ndependencies.a = "1"\n----- ', 'cargo'],
  [
    'an inner doc comment',
    '//! Text.\n//!\n//! ```cargo\n//! [dependencies]\n//! a = "1"\n//! ```\n//! More.',
    'rust-script',
  ],
  ['an outer doc comment', '/// ```cargo\n/// dependencies.a = "1"\n/// ```', 'rust-script'],
  ['a fence of tildes, in capitals', '//! ~~~ Cargo\n//! dependencies.a = "1"\n//! ~~~', 'rust-script'],
  ['a fence that lasts to the end of the comment', '//! ```cargo\n//! dependencies.a = "1"', 'rust-script'],
  ['a block comment with a margin', '/*!\n * ```cargo\n * [dependencies]\n * a = "1"\n * ```\n */', 'rust-script'],
  ['a block comment without a margin', '/*!\n```cargo\ndependencies.a = "1"\n```\n*/', 'rust-script'],
  ['the short form', '// cargo-deps: a="1"', 'rust-script'],
])('a manifest is found in %s', (_, head, dialect) => {
  const found = read(`${head}\nfn main() {}`);
  expect([found.dialect, found.data]).toEqual([dialect, { dependencies: { a: '1' } }]);
});

test.each([
  ['plain code', 'fn main() {}'],
  ['frontmatter below code', 'fn main() {}\n---\n---'],
  ['a fence in a plain comment', '// ```cargo\n// a = 1\n// ```'],
  ['a fence of another language', '//! cargo\n//! ```toml\n//! ```'],
  ['a doc comment below code', 'use a;\n//! ```cargo\n//! ```'],
  ['the short form below code', 'use a;\n// cargo-deps: a'],
])('%s is no manifest', (_, text) => expect(read(text)).toBeUndefined());

test.each([
  ['a name alone takes any version', 'itoa="=1.0.11", cfg-if', { itoa: '=1.0.11', 'cfg-if': '*' }],
  ['a comma in quotes separates nothing', 'a=">1, <2"', { a: '>1, <2' }],
  ['a comma in a table separates nothing', 'a={version="1", optional=true}', { a: { version: '1', optional: true } }],
  ['the list may be empty', ' ', {}],
])('in the short form, %s', (_, list, expected) => {
  expect(read(`// cargo-deps:${list}`).data.dependencies).toEqual(expected);
});

test('frontmatter is blanked, and no line moves', () => {
  const { code, lines } = read(`${OURS}\n---\na = 1\n---\nfn main() {}`);
  expect([code, lines]).toEqual(['\n\n\n\nfn main() {}', ['', '', 'a = 1']]);
});

test("a doc comment's manifest keeps its line numbers", () => {
  expect(read(`${OURS}\n//! Text\n//! \`\`\`cargo\n//! a = 1\n//! \`\`\``).lines).toEqual(['', '', '', ' a = 1']);
});

test('a manifest is UTF-8', () => expect(read('---\na = "é"\n---').data).toEqual({ a: 'é' }));

test.each([
  ['bad TOML', '---\n[dependencies]\nitoa = \n---', /tool:4: the manifest is not TOML/],
  ['no closing fence', '---\n[dependencies]', /tool:2: the frontmatter is not closed/],
  ['a closing fence that is too long', '---\n----', /tool:3: the frontmatter is not closed/],
  ['a closing fence that is too short', '----\n---', /tool:2: the frontmatter is not closed/],
  ['another tag', '---yaml\n---', /tool:2: this frontmatter is tagged yaml/],
])('%s is an error at its line', (_, head, problem) => {
  expect(caught(() => read(`${OURS}\n${head}\nfn main() {}`))).toMatchObject({
    status: 125,
    message: expect.stringMatching(problem),
  });
});

test.each([
  [
    'cargo gives an empty manifest with checks',
    CARGO,
    { dialect: 'cargo', hasChecks: true, lines: [], edition: undefined },
  ],
  ['cargo --release has no checks', `${CARGO} --release`, { hasChecks: false }],
  ['cargo chooses features', `${CARGO} -F a`, { features: ['-F', 'a'] }],
  ['cargo reads a doc comment with edition 2021', `${CARGO}\n//! \`\`\`cargo`, { dialect: 'cargo', edition: '2021' }],
  [
    'rust-script has no checks',
    '#!/usr/bin/env rust-script',
    { dialect: 'rust-script', hasChecks: false, isTest: false },
  ],
  ['rust-script --test builds tests', '#!/usr/bin/env -S rust-script --test', { hasChecks: true, isTest: true }],
  ['rust-script yields to frontmatter', '#!/usr/bin/env rust-script\n---\n---', { dialect: 'cargo', hasChecks: true }],
  ['run-cargo-script has edition 2015', '#!/usr/bin/env run-cargo-script', { edition: '2015' }],
])('on line 1, %s', (_, text, expected) => expect(read(text)).toMatchObject(expected));

test("line 1's crates join those of the manifest", () => {
  const text = '#!/usr/bin/env -S rust-script -d a -d b=2 -d c={optional=true}\n// cargo-deps: d';
  expect(read(text).data.dependencies).toEqual({ a: '*', b: '2', c: { optional: true }, d: '*' });
});

test.each([
  ['is dropped under cargo', CARGO, {}],
  ['is kept under cargo --release', `${CARGO} --release`, { release: { lto: true } }],
  ['is kept under our own line 1', OURS, { release: { lto: true } }],
])('the release profile %s', (_, first, expected) => {
  expect(read(`${first}\n---\nprofile.release.lto = true\n---`).data.profile).toEqual(expected);
});

test.each([
  ['a key', ['b'], 5],
  ['the first name that occurs', ['absent', 'b', 'a-b'], 5],
  ['a name with a dash', ['a-b'], 4],
  ['an absent name, which is the first line', ['absent'], 3],
])('the line of %s', (_, names, line) => {
  expect(lineOf(embeddedOf('[dependencies] # b\na-b = "1"\nb = "1"'), names)).toBe(line);
});

test('a script without a written manifest is blamed at line 1', () => expect(lineOf({ lines: [] }, ['a'])).toBe(1));
