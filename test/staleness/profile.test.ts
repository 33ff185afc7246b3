import { expect, test } from 'vitest';
import { MOST_WATCHED_FILES } from '../../src/system/watch-many.ts';
import { planFiles, sandboxFor } from '../support/sandbox.ts';
import { describeStaleness } from './suite.ts';

/** A language whose compiler runs the script, and makes a program that prints the result. */
const profile = (keys) => `command = ["cat", "{output}"]
[build]
command = ["sh", "-c", 'sh "$0" >"$1"', "{source}", "{output}"]
${keys}`;

describeStaleness("a user's profile", {
  needs: [],
  script: 'a [b]/app/s',
  setUp: (box) =>
    box.profile(
      'mine',
      profile(`watch-files = ["{directory}/*.hs", "{directory}/src/**/*.hs", "{directory}/data", "plain", "\${ELSEWHERE}/v?.txt"]
watch-above = ["settings"]
watch-variables = ["MINE_*", "!MINE_LOG"]
inputs-command = ["printf", "%s\\n", "{directory}/lib/*.hs", "relative/*", "{directory}/listed", "{directory}/later"]`),
    ),
  env: { ELSEWHERE: 'ROOT/far' },
  files: {
    'a [b]/app/s': `#!/usr/bin/env -S shebang-run mine
cat *.hs src/*/*.hs data/*/* plain "$ELSEWHERE"/v?.txt ../settings lib/*.hs relative/* listed later 2>/dev/null
echo "$MINE_FLAG"`,
    ...Object.fromEntries(
      ['a.hs', 'src/x/a.hs', 'data/x/a', 'plain', 'lib/a.hs', 'relative/a', 'listed'].map((name) => [
        `a [b]/app/${name}`,
        'v0',
      ]),
    ),
    'far/v1.txt': 'v0',
  },
  additions: Object.fromEntries(
    ['b.hs', 'src/y/b.hs', 'data/y/b', '../settings', 'lib/b.hs', 'relative/b', 'later'].map((name) => [
      `a [b]/app/${name}`,
      'new',
    ]),
  ),
  variables: { MINE_FLAG: '1' },
  harmless: { files: ['a [b]/app/run.log', 'a [b]/app/src/x/a.o'], variables: { MINE_LOG: '1' } },
  ofPlanner: [
    [/^probed (a|a \[b\]\/app\/\[b\]\/.*)$/, 'a listed path with a space is also tried as two words of a make rule'],
  ],
});

const SCRIPT = '#!/usr/bin/env -S shebang-run mine\ncat word';

async function expectAskedEachTime(box, reason) {
  box.write('s', SCRIPT);
  for (const word of ['one', 'two']) {
    box.write('word', word);
    expect(await box.run(['./s'])).toMatchObject({ status: 0, stdout: word });
  }
  const { stdout } = await box.run(['shebang-run', 'explain', 's']);
  expect(stdout).toMatch(reason);
  expect([stdout.includes('compiled once'), planFiles(box)]).toEqual([false, []]);
}

test('an inputs-command that fails is shown with its stderr, and explained', async (context) => {
  const box = sandboxFor(context, 'native');
  box.profile('mine', profile('inputs-command = ["sh", "-c", "echo no such flag >&2; exit 2"]'));
  await expectAskedEachTime(
    box,
    /^cache +decided again on each run, because the inputs-command of .*mine\.toml fails/m,
  );
  expect((await box.run(['./s'])).stderr).toMatch(/inputs-command .* built on every run:\nno such flag\n$/);
});

test('a class that is too large to check keeps no plan, and is explained', async (context) => {
  const box = sandboxFor(context, 'native');
  box.profile('mine', profile('watch-files = ["{directory}"]'));
  await box.bash('seq "$1" | xargs touch', String(MOST_WATCHED_FILES));
  await expectAskedEachTime(box, /because .* has more than \d+ files/);
});

test("a version manager's shim is asked which version it is", async (context) => {
  const box = sandboxFor(context, 'native');
  box.write('shims/mine', '#!/bin/sh\nif [ "$1" = --version ]; then cat word; else cp word "$1"; fi');
  box.env.PATH = `${box.path('shims')}:${box.env.PATH}`;
  box.profile('mine', 'command = ["cat", "{output}"]\nbuild.command = ["mine", "{output}", "{source}"]');
  await expectAskedEachTime(box, /because .* is a version manager's shim/);
});
