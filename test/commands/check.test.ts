import { linkSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync, watch } from 'node:fs';
import { expect, test } from 'vitest';
import { expectFailure, SAVED_AS, Sandbox, sandboxFor } from '../support/sandbox.ts';

const FORM_1 = '#!/usr/bin/env shebang-run jshell';
const BODY = 'System.out.println("é")\n';
const CLEAN = `${FORM_1}\n${BODY}`;
const LONG = `-R-Dx=${'y'.repeat(300)}`;

async function check(box, ...words) {
  const { status, stdout } = await box.run(['shebang-run', 'check', '--json', ...words]);
  return { status, ...JSON.parse(stdout) };
}

const MENDABLE = [
  ['crlf', SAVED_AS.CRLF(CLEAN), CLEAN],
  ['cr', CLEAN.replaceAll('\n', '\r'), CLEAN],
  ['bom', `\uFEFF${CLEAN}`, CLEAN],
  ['utf-16', SAVED_AS['UTF-16BE'](CLEAN), CLEAN],
  ['misplaced-shebang', `\n  ${CLEAN}`, CLEAN],
  ['endless-loop', `${FORM_1} -R-Dx=1\n${BODY}`, `${FORM_1}\n// shebang-run: -R-Dx=1\n${BODY}`],
  [
    'several-words',
    `${FORM_1} -s\n// shebang-run: -q\n${BODY}`,
    `${FORM_1}\n// shebang-run: -s\n// shebang-run: -q\n${BODY}`,
  ],
  ['several-words', '#!/usr/bin/env shebang-run  jshell', FORM_1],
  ['several-words', '#!/usr/bin/env shebang-run sh -e\n', '#!/usr/bin/env -S shebang-run sh -e\n'],
  ['endless-loop', '#!/usr/bin/env A=b shebang-run jshell\n', '#!/usr/bin/env -S A=b shebang-run jshell\n'],
  [
    'too-long',
    `#!/usr/bin/env -S shebang-run jshell ${LONG}\n`,
    `#!/usr/bin/env -S shebang-run jshell\n// shebang-run: ${LONG}\n`,
  ],
  [
    'quotes',
    "#!/usr/bin/env -S shebang-run c -DX='a $&'\n",
    "#!/usr/bin/env -S shebang-run c\n// shebang-run: -DX='a $&'\n",
  ],
  ['hash', '#!/usr/bin/env -S shebang-run c -DX=a#b\n', '#!/usr/bin/env -S shebang-run c\n// shebang-run: -DX=a#b\n'],
  ['old-trick', `//usr/bin/env jshell -s "$0" "$@"; exit $?\n${BODY}`, `${FORM_1}\n// shebang-run: -s\n${BODY}`],
];

test('finds and mends each fault that has one right answer', async (context) => {
  const box = sandboxFor(context, 'node', 'jshell', 'cc');
  const names = MENDABLE.map(([code], index) => `${code}-${index}`);
  for (const [index, [, broken]] of MENDABLE.entries()) box.write(names[index], broken);
  const findings = (fixed) =>
    MENDABLE.map(([code], index) => ({ file: names[index], line: 1, code, fixable: true, fixed }));
  expect(await check(box, ...names)).toMatchObject({ status: 1, findings: findings(false) });
  expect(names.map((name) => readFileSync(box.path(name)))).toEqual(MENDABLE.map(([, broken]) => Buffer.from(broken)));
  expect(await check(box, '--fix', ...names)).toMatchObject({ status: 0, findings: findings(true) });
  expect(names.map((name) => box.read(name))).toEqual(MENDABLE.map(([, , mended]) => mended));
  expect(await check(box, ...names)).toEqual({ status: 0, files: names.length, findings: [] });
});

test('--fix leaves a script alone whose fault has no one right answer', async (context) => {
  const box = sandboxFor(context, 'node', 'jshell');
  const text = `${FORM_1}\n// shebang-run: -s\n// shebang-run: --clas-path x\n`;
  box.write('s', text);
  expect(await check(box, '--fix', 's')).toMatchObject({
    status: 1,
    findings: [{ code: 'bad-option', line: 3, fixed: false, message: expect.stringMatching(/--class-path\?/) }],
  });
  expect(box.read('s')).toBe(text);
});

test('a script with several faults is mended at once, and then runs', async (context) => {
  const box = sandboxFor(context, 'node', 'poly');
  box.write('s', SAVED_AS['UTF-16LE']('\n#!/usr/bin/env shebang-run poly --maxheap 100\nprint "ran";\n'), 0o640);
  const { findings } = await check(box, '--fix', 's');
  expect(findings.map(({ code }) => code)).toEqual([
    'utf-16',
    'crlf',
    'misplaced-shebang',
    'not-executable',
    'several-words',
  ]);
  expect(statSync(box.path('s')).mode & 0o777).toBe(0o750);
  expect(await box.output(['./s'])).toBe('ran');
});

test('--fix keeps mode, links and every other byte', async () => {
  const box = new Sandbox();
  const rest = Buffer.from('#!/usr/bin/env -S shebang-run sh\n# \xff\r \t', 'latin1');
  for (const name of ['real', 'hard']) box.write(name, Buffer.concat([Buffer.from(' '), rest]), 0o710);
  symlinkSync('real', box.path('soft'));
  linkSync(box.path('hard'), box.path('twin'));
  await check(box, '--fix', 'soft', 'hard');
  for (const name of ['real', 'twin'])
    expect([readFileSync(box.path(name)), statSync(box.path(name)).mode & 0o777]).toEqual([rest, 0o710]);
  expect(lstatSync(box.path('soft')).isSymbolicLink()).toBe(true);
  expect(readdirSync(box.directory).sort()).toEqual(['hard', 'real', 'soft', 'twin']);
});

test('searches folders, passes over what is not ours, and prints file:line: message', async () => {
  const box = new Sandbox();
  for (const name of ['a/b/s', 'node_modules/s']) box.write(name, '#!/usr/bin/env -S shebang-run sh\n', 0o644);
  box.write('other', '#!/bin/sh\r\n', 0o644);
  box.write('README.md', '# shebang-run\n');
  symlinkSync('..', box.path('a/loop'));
  expect(await box.run(['shebang-run', 'check', '.', 'README.md'])).toMatchObject({
    status: 1,
    stdout: 'a/b/s:1: the file is not executable; chmod +x it\n',
    stderr: expect.stringMatching(/^README.md is passed over: .*\n1 script checked, 1 finding; --fix corrects 1.\n$/),
  });
  expectFailure(await box.run(['shebang-run', 'check', 'nope']), 125, /cannot read nope/);
});

test('a Poly/ML main that is never called is a note, which does not fail the check', async (context) => {
  const box = sandboxFor(context, 'native', 'poly');
  const main = '(* main (* () *) main *)\nfun main () = print "main \\" main";\n';
  box.write('plain.sml', 'local val n = 1 in\n  fun f () = n and main () = (Other.main (); main ())\nend');
  box.script('nested', 'poly', `structure M = struct\n${main}end`);
  box.script('option', 'poly', `(* shebang-run: --main *)\n${main}`);
  box.script('uncalled', 'poly', main);
  box.script('called', 'poly', `${main}val () = main ()`);
  const note =
    'note: main is never called; add the header line (* shebang-run: --main *), or end the script with: val () = main ()';
  expect(await box.run(['shebang-run', 'check', 'called', 'nested', 'option', 'uncalled', 'plain.sml'])).toMatchObject({
    status: 0,
    stdout: `uncalled:3: ${note}\nplain.sml:2: ${note}\n`,
  });
});

test.for(['a draft', 'a backup'])(
  'Ctrl-C during --fix leaves no file half fixed, and not %s',
  async (kind, context) => {
    const box = sandboxFor(context, 'native');
    const names = Array.from({ length: 150 }, (_, index) => `s${index}`).sort();
    const broken = '#!/usr/bin/env shebang-run c\r\n';
    for (const name of names) box.write(`bin/${name}`, broken);
    if (kind === 'a backup') for (const name of names) linkSync(box.path(`bin/${name}`), box.path(name));
    const { child, ended } = box.start(['shebang-run', 'check', '--fix', 'bin']);
    const watcher = watch(box.path('bin'), () => {
      watcher.close();
      process.kill(-child.pid, 'SIGINT');
    });
    expect((await ended).signal).toBe('SIGINT');
    expect(readdirSync(box.path('bin')).sort()).toEqual(names);
    expect(new Set(names.map((name) => box.read(`bin/${name}`)))).toEqual(new Set([broken, broken.replace('\r', '')]));
  },
);
