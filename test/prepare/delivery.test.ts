import { readdirSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { listFilesBelow } from '../../src/system/files.ts';
import { LANGUAGES } from '../contract/languages.ts';
import { runs } from '../support/matrix.ts';
import { bracketed, expectFailure, LAUNCHERS, SH_ARGS, sandboxFor } from '../support/sandbox.ts';

const quotedForSh = `escape = { "'" = "'\\\\''" }`;
/** A profile and a script for each way; the built-ins bring their own. */
const WAYS = {
  argv: ['sh', 'command = ["sh", "{source}"]', SH_ARGS],
  prefix: [
    'sh',
    'command = ["sh", "{source}"]\narguments.prefix = "%v+"',
    'for a; do printf "[%s]\\n" "${a#%v+}"; done',
  ],
  variables: [
    'bash',
    'command = ["bash", "{source}"]\narguments = { as = "variables", prefix = "A", count = "N" }',
    'for ((i = 1; i <= N; i++)); do v=A$i; printf "[%s]\\n" "${!v}"; done',
  ],
  literals: [
    'sh',
    `command = ["sh", "{prelude}"]\nprelude.text = "set --{arguments}; [ $# = {count} ] || exit 9; {body}"\narguments = { as = "literals", each = " '{value}'", ${quotedForSh} }`,
    SH_ARGS,
  ],
  json: [
    'node',
    `command = ["node", "-e", "eval(fs.readFileSync(process.argv[1], 'utf8'))", "{prelude}"]\nprelude.text = "const words = [{arguments}]; {body}"\narguments = { as = "literals", each = '"{value}",', escape = "json" }`,
    'for (const a of words) process.stdout.write(`[${a}]\\n`)',
  ],
  sqlite3: ['sqlite3', undefined, LANGUAGES.sqlite3.args],
  m4: ['m4', undefined, LANGUAGES.m4.args],
  poly: ['poly', undefined, LANGUAGES.poly.args],
};

const special = fc.constantFrom(...'\'"`\\$%{}[]()~^@:#,*+-\n\t\r ', '%v', '{value}', '~^', '@]', '$@', '--');
const anyCharacter = fc.string({ unit: 'binary', minLength: 1, maxLength: 1 }).filter((text) => text !== '\0');
const argumentLists = fc.array(fc.string({ unit: fc.oneof(special, anyCharacter, fc.constantFrom(...'ab1')) }), {
  maxLength: 12,
  size: 'max',
});

describe.each(LAUNCHERS)('by the %s launcher', (launcher) => {
  function prepare(context, way) {
    const [program, profile, body] = WAYS[way];
    const box = sandboxFor(context, launcher, program);
    if (profile) box.profile(way, profile);
    return { box, script: box.write('s', `#!/usr/bin/env -S shebang-run ${way}\n${body}\n`) };
  }

  test.for(Object.keys(WAYS))('any arguments come back through %s', async (way, context) => {
    const { box, script } = prepare(context, way);
    const comeBack = async (words) => {
      expect(await box.output([script, ...words])).toBe(bracketed(words));
    };
    await fc.assert(fc.asyncProperty(argumentLists, comeBack), { numRuns: launcher === 'native' ? runs(40) : 8 });
  });

  test('literals are left nowhere', async (context) => {
    const { box, script } = prepare(context, 'literals');
    box.write('tmp/keep', '');
    for (const _ of ['cold', 'warm']) await box.output([script, 'hunter2'], { env: { TMPDIR: box.path('tmp') } });
    expect(listFilesBelow(box.cache).filter((file) => readFileSync(file).includes('hunter2'))).toEqual([]);
    expect(readdirSync(box.path('tmp'))).toEqual(['keep']);
  });

  test('an argument with a character that the profile does not allow is refused', async (context) => {
    const box = sandboxFor(context, launcher);
    box.profile(
      'sum',
      'command = ["sh", "{prelude}"]\nprelude.text = "echo $((0{arguments}))"\narguments = { as = "literals", each = "+{value}", allow = "0123456789" }',
    );
    box.write('s', '');
    expect(await box.output(['shebang-run', 'sum', 's', '1', '20'])).toBe('21\n');
    for (const bad of ['$(id)', 'é'])
      expectFailure(await box.run(['shebang-run', 'sum', 's', '1', bad]), 125, /sum cannot receive an argument/);
  });
});
