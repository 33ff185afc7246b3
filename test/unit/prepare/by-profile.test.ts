import { describe, expect, test } from 'vitest';
import { fillCommand } from '../../../src/launch/fill-command.ts';
import { prepareByProfile } from '../../../src/prepare/by-profile.ts';
import { jobOf } from '../support/job.ts';
import { profileOf } from '../support/profile.ts';

/** With `first-line = "keep"` and no build, nothing is written to the cache. */
async function commandOf(keys, options = [], variables = {}) {
  const profile = profileOf(`first-line = "keep"\n${keys}`);
  const { command } = await prepareByProfile(profile, jobOf('#!a\nbody', { path: '/d/s', options, variables }));
  return fillCommand(command, ['x']);
}
const SH = 'command = ["/bin/sh", "{options}", "{source}"]\n';

test.each([
  ['is added', ['-xy'], ['-x', '1', '-xy']],
  ['gives way to the same option', ['-x', '2'], ['-x', '2']],
  ['gives way to the option with an equals sign', ['-x=2'], ['-x=2']],
])('a default option %s', async (_, options, expected) => {
  expect((await commandOf(`${SH}default-options.-x = "1"`, options)).words).toEqual([
    '/bin/sh',
    ...expected,
    '/d/s',
    'x',
  ]);
});

test('an option is refused if no command has a place for it', async () => {
  await expect(commandOf('command = ["/bin/sh", "{source}"]', ['-a'])).rejects.toThrow(
    '/d/s:2: mine takes no options, but got -a',
  );
});

test('copy-command is not used for the real file', async () => {
  expect((await commandOf(`${SH}copy-command = ["/bin/sh", "copy"]`)).words).toEqual(['/bin/sh', '/d/s', 'x']);
});

test("a variable takes placeholders and the caller's variables, whose values stay as they are", async () => {
  const { variables } = await commandOf(`${SH}variables.A = "\${B}\${UNSET} in {directory}"`, [], { B: '{script}%v' });
  expect(variables).toEqual({ A: '{script}%v in /d' });
});

test('with literals, the prelude is the document, and may hold the body', async () => {
  const keys = 'command = ["/bin/sh", "{prelude}"]\nprelude.text = "{arguments} {body}"\n';
  expect(await commandOf(`${keys}arguments = { as = "literals", each = "{value}", escape = "hex" }`)).toMatchObject({
    words: ['/bin/sh', '/dev/fd/3'],
    document: Buffer.from('78 #!a\nbody'),
  });
});

describe('a compiled script', () => {
  const run = async (text) => {
    const profile = profileOf('build.command = ["/bin/sh", "{source}"]');
    const { command, mode } = await prepareByProfile(profile, jobOf(text, { path: '/d/s' }), async () => ({
      output: '/built',
    }));
    return [mode, command.program, fillCommand(command, []).words];
  };

  test("runs under the script's name", async () => {
    expect(await run('code')).toEqual(['compiled', '/built', ['/d/s']]);
  });

  test('without code is not built, and does nothing', async () => {
    expect(await run('#!a\n')).toEqual(['compiled', '/bin/sh', ['/bin/sh', '-c', ':']]);
  });
});
