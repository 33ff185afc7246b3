// Profiles that were written against the built-ins of the first release.
import { describe, expect, test } from 'vitest';
import { LANGUAGES } from '../contract/languages.ts';
import { variants } from '../support/matrix.ts';
import { expectFailure, sandboxFor, sharingSandboxFor } from '../support/sandbox.ts';

const COMMANDS = {
  guile: '["guile", "--no-auto-compile", "-L", "{directory}", "{options}", "-s", "{prelude}", "{source}"]',
  sbcl: '["sbcl", "--noinform", "{options}", "--script", "{prelude}", "+{source}"]',
  lua: '["lua", "{options}", "{prelude}", "{source}"]',
  gforth: '["gforth", "{options}", "{prelude}", "+{source}"]',
  poly: `["poly", "-q", "--error-exit", "--eval", 'PolyML.SaveState.loadState "{prelude:decimal}"', "--eval", "shebangRunMain ()", "+{source}"]`,
};

const OTHER_KEYS = [
  'variables.WHO = "me"',
  'also-named = []\nprogram-variable = "CHOSEN"',
  'first-line = "blank"',
  'first-line = "drop"',
  'copy-name = "copy"',
];

describe.each(Object.keys(COMMANDS))('a profile that extends %s', (name) => {
  const { needs, args, neighbour, beside } = LANGUAGES[name];
  const hasOtherKeys = variants(Object.keys(COMMANDS)).includes(name);

  test.for([`command = ${COMMANDS[name]}`, ...(hasOtherKeys ? OTHER_KEYS : [])])(
    'may set %s',
    async (keys, context) => {
      const box = sharingSandboxFor(context, ...needs);
      box.profile('mine', `extends = "${name}"\n${keys}\n`);
      for (const [file, text] of Object.entries(beside)) box.write(`lib/${file}`, text);
      const run = (body, ...words) =>
        box.output(['shebang-run', box.script('lib/s', 'mine', body), ...words], { env: { CHOSEN: name } });
      expect(await run(args, 'a b', '--help')).toBe('[a b]\n[--help]\n');
      expect(await run(neighbour)).toBe('near\n');
    },
  );
});

test.for([
  ['lua', 'io.write(arg[1], " ", arg[2])'],
  ['guile', '(format #t "~a ~a" (cadr (command-line)) (caddr (command-line)))'],
  ['gforth', 'next-arg 1 /string type space next-arg 1 /string type bye'],
])('a prelude of its own for %s gets the source, then the arguments', async ([name, prelude], context) => {
  const box = sharingSandboxFor(context, ...LANGUAGES[name].needs);
  box.profile(name, `extends = "${name}"\nprelude.text = '${prelude}'\n`);
  const script = box.script('s', name, '');
  expect(await box.output([script, 'a'])).toBe(`${script} a`);
});

test.for(['poly', 'gforth'])(
  'the advice for a missing %s covers a system without the package',
  async (name, context) => {
    const box = sandboxFor(context, 'native');
    const result = await box.run([box.script('s', name, '')], { env: { PATH: box.bin } });
    expectFailure(result, 127, /not found/, /apt install .*\. Debian 13 has no such package: build it/);
  },
);
