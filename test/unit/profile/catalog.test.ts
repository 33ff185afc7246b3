import { describe, expect, test } from 'vitest';
import { Catalog } from '../../../src/profile/catalog.ts';
import { probeWith } from '../support/job.ts';
import { catalogWith } from '../support/profile.ts';

const CAT = 'command = ["cat", "{source}"]\n';

test.each([
  ['XDG_CONFIG_HOME before HOME', { XDG_CONFIG_HOME: '/x', HOME: '/h' }, '/x/shebang-run/languages'],
  ['HOME if XDG_CONFIG_HOME is relative', { XDG_CONFIG_HOME: 'x', HOME: '/h' }, '/h/.config/shebang-run/languages'],
  ['nothing if HOME is relative', { HOME: 'h' }, undefined],
])("the user's folder follows %s", (_, variables, folder) => {
  expect(new Catalog(probeWith(variables)).userDirectory).toBe(folder);
});

test("the user's names come first, once each, without hidden files", () => {
  expect(catalogWith({ mine: CAT, c: CAT, '.hidden': CAT }).names().slice(0, 4)).toEqual([
    'c',
    'mine',
    'c++',
    'escript',
  ]);
});

test('a path is never the name of a profile', () => {
  expect(catalogWith().find('lua/format-1')).toBeUndefined();
});

test("a user's profile wins an extension from a built-in", () => {
  expect(catalogWith({ mine: `${CAT}extensions = [".c"]` }).findByExtension('.c').name).toBe('mine');
});

test('a broken profile fails only the extensions of the built-in that it replaces', () => {
  const catalog = catalogWith({ c: 'a = "unclosed' });
  expect(catalog.findByExtension('.cc').name).toBe('c++');
  expect(() => catalog.findByExtension('.c')).toThrow(/c\.toml:1:\d+: /);
});

test('a profile that is not UTF-8 is refused', () => {
  expect(() => catalogWith({ mine: Buffer.of(0xe9) }).find('mine')).toThrow(/cannot read .*mine\.toml/);
});

describe('a profile that extends a built-in', () => {
  const extend = (parent, keys = '', name = 'mine') =>
    catalogWith({ [name]: `extends = "${parent}"\n${keys}` }).find(name);

  test('must name a built-in', () => {
    expect(() => extend('nope')).toThrow('mine.toml: key extends cannot be "nope"');
  });

  test('inherits the extensions only under the same name', () => {
    expect([extend('lua', '', 'lua').extensions, extend('lua').extensions]).toEqual([['.lua'], []]);
  });

  test("inherits today's prelude and prompt if it leaves the command alone", () => {
    expect(extend('lua', 'variables.A = "1"')).toMatchObject({
      prelude: { asset: 'languages/lua/prelude.lua' },
      repl: { prelude: { asset: 'languages/lua/prompt.lua' } },
    });
  });

  test.each([CAT, 'arguments.prefix = "+"', 'compile-prelude = ["a"]', 'build.command = ["a"]'])(
    "inherits format 1's prelude, and today's template, with %j",
    (keys) => {
      expect(extend('lua', keys)).toMatchObject({
        prelude: { asset: 'languages/lua/format-1/prelude.lua' },
        template: { asset: 'languages/lua/template.lua' },
      });
    },
  );

  test('loses the prompt with a command of its own', () => {
    expect(extend('sbcl', CAT)).toMatchObject({ prelude: { asset: 'languages/sbcl/prelude.lisp' }, repl: undefined });
  });

  test('finds its own prelude beside itself', () => {
    expect(extend('lua', 'prelude.file = "a.lua"').prelude.file).toMatch(/^\/.*\/shebang-run\/languages\/a\.lua$/);
  });

  test.each([
    ['c', 'build.command = ["cc", "{source}"]', undefined],
    ['poly', 'prelude.text = ""', undefined],
    ['c', 'prelude.text = ""', 'cc'],
  ])('keeps the driver of %s unless %j replaces a part of the built-in', (parent, keys, driver) => {
    expect(extend(parent, keys).driver).toBe(driver);
  });
});
