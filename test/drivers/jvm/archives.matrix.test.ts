import { chmodSync, readFileSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { listFilesBelow } from '../../../src/system/files.ts';
import { installCopy } from '../../support/install.ts';
import { describeOnEachJdk, makeLibrary } from '../../support/jdk.ts';
import { need } from '../../support/programs.ts';
import { sandboxFor } from '../../support/sandbox.ts';

const commandOf = async (box, script) =>
  JSON.parse(await box.output(['shebang-run', 'explain', '--json', script])).command;
const archiveOf = async (box, script) =>
  (await commandOf(box, script)).join('\n').match(/(?<=SharedArchiveFile=).*/)?.[0];

function damage(file) {
  chmodSync(file, 0o600);
  writeFileSync(file, readFileSync(file).fill(0x5a, 4096, statSync(file).size / 2));
}

describeOnEachJdk('a class data archive of libraries', (test) => {
  test('is used unasked, shared, and costs only speed when it is damaged or rejected', async (box, context) => {
    need(context, 'mvn');
    box.env.SHEBANG_RUN_CACHE = box.path('cache');
    const body = '//DEPS org.hamcrest:hamcrest-core:1.3\nSystem.out.print(org.hamcrest.CoreMatchers.is(1))';
    const script = box.script('s', 'jshell', body);
    expect(await box.output([script])).toBe('is <1>');
    await expect.poll(() => box.processes(), { timeout: 10_000 }).toEqual([]);
    const [java, ...words] = await commandOf(box, script);
    words.splice(words.indexOf('-cp'), 0, '-Xlog:class+load');
    expect(await box.output([java, ...words])).toContain('org.hamcrest.CoreMatchers source: shared objects file');

    const archive = await archiveOf(box, script);
    const rejecting = box.script(
      't',
      'jshell',
      `// shebang-run: -R-XX:ObjectAlignmentInBytes=16 -R--add-opens=java.base/java.io=ALL-UNNAMED\n${body}`,
    );
    expect(await box.output([rejecting])).toBe('is <1>');
    expect(await archiveOf(box, rejecting)).toBe(archive);
    damage(archive);
    expect(await box.output([script])).toBe('is <1>');
  });

  test("is made by cache warm for jars on the class path, but never hides the script's own files", async (box) => {
    box.write('classes/word.txt', 'library');
    await makeLibrary(box, 'classes', 'public class Lib {}', 'lib.jar');
    box.write('own/word.txt', 'own');
    const print = 'System.out.write(ClassLoader.getSystemResourceAsStream("word.txt").readAllBytes())';
    const write = (name, more) =>
      box.script(name, 'jshell', `// shebang-run: -cp \${SCRIPT_DIR}/lib.jar\n${more}\n${print}`);
    const [plain, shadowing] = [write('plain', ''), write('shadowing', '//FILES own/word.txt')];
    expect((await box.run(['shebang-run', 'cache', 'warm', plain, shadowing])).status).toBe(0);
    expect([await box.output([plain]), await box.output([shadowing])]).toEqual(['library', 'own']);
    expect(await archiveOf(box, plain)).toBeDefined();
    // The JVM would now reject it, and go without its own archive too.
    utimesSync(box.path('lib.jar'), 0, 0);
    expect(await archiveOf(box, plain)).toBeUndefined();
  });
});

describeOnEachJdk("the compiler's archive", (test, jdk) => {
  test('is made after a few edits, and the compiler goes on without it once it is damaged', async (box) => {
    const bin = installCopy(box.path('prefix'));
    Object.assign(box.env, { PATH: `${bin}:${process.env.PATH}`, SHEBANG_RUN_CACHE: box.path('cache') });
    const archives = () => listFilesBelow(box.path('cache')).filter((file) => file.endsWith('/archive'));
    const edit = async (n) =>
      expect(await box.output([box.script('s', 'jshell', `System.out.print(${n})`)])).toBe(`${n}`);
    for (const n of [1, 2, 3]) await edit(n);
    expect(archives()).toEqual([]);
    for (const n of [4, 5]) await edit(n);
    expect(archives()).toHaveLength(1);
    damage(archives()[0]);
    await edit(jdk.release);
  });
});

test('setup leaves our Java ready, so that a first script compiles only itself', async (context) => {
  const box = sandboxFor(context, 'native', 'jshell');
  const bin = installCopy(box.path('prefix'));
  box.env.PATH = `${bin}:${process.env.PATH}`;
  expect((await box.run([join(bin, 'shebang-run'), 'setup'])).status).toBe(0);
  const [archive] = listFilesBelow(box.path('prefix')).filter((file) => file.endsWith('/archive'));
  expect(await box.output([box.script('a', 'jshell', 'System.out.print(1)')])).toBe('1');
  expect(listFilesBelow(box.cache).filter((file) => /\.(jar|class)$/.test(file))).toEqual([]);
  damage(archive);
  expect(await box.output([box.script('b', 'jshell', 'System.out.print(2)')])).toBe('2');
});
