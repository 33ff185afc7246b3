import { readdirSync, readFileSync, readlinkSync, writeFileSync } from 'node:fs';
import { getPriority, setPriority } from 'node:os';
import { expect, test } from 'vitest';
import { compilerArchive } from '../../../src/drivers/jvm/archives/for-compiler.ts';
import { archiveFrom } from '../../../src/drivers/jvm/archives/recipes.ts';
import { kotlinArchive } from '../../../src/drivers/jvm/kotlin/run-compiler.ts';
import { toolkitIn } from '../../../src/drivers/jvm/toolkit/toolkit.ts';
import { attempt } from '../../../src/system/files.ts';
import { mavenSandbox } from '../../support/maven.ts';
import { withMounts } from '../../support/mounts.ts';

const SOURCE = `//DEPS org.hamcrest:hamcrest-core:1.3
class A { public static void main(String[] a) {
  var options = java.lang.management.ManagementFactory.getRuntimeMXBean().getInputArguments().toString();
  System.out.println(options.contains("SharedArchiveFile") ? "[with]" : "[without]");
} }`;

function setUp(context) {
  if (process.platform !== 'linux') context.skip('it reads /proc');
  const box = mavenSandbox(context);
  Object.assign(box.env, { SHEBANG_RUN_CACHE: box.path('cache'), SHEBANG_RUN_BACKGROUND: '' });
  const atTerminal = async (code) => (await box.terminal(code).ended).stdout.match(/\[with\w*]/g)?.join();
  const workers = () => box.processes('--work-in-background').map(Number);
  return { box, atTerminal, workers, script: box.script('s', 'java', SOURCE) };
}

/** Beside other tests, work of the lowest priority would hardly get a turn. Only root can raise that. */
function untilAllHaveEnded(box) {
  const hurry = (pid) => {
    attempt(() => setPriority(Number(pid), 0));
    attempt(() => writeFileSync(`/proc/${pid}/autogroup`, '0'));
  };
  return expect.poll(() => box.processes().map(hurry), { timeout: 200_000 }).toEqual([]);
}

test('at a terminal, one detached process makes the archive, and later runs pick it up', async (context) => {
  const { box, atTerminal, workers, script } = setUp(context);
  box.script('t', 'java', SOURCE);
  // The process has another working directory, and must still write in this cache.
  box.env.SHEBANG_RUN_CACHE = 'cache';
  expect(await atTerminal('exec 200>held; ./s & ./t; wait')).toBe('[without],[without]');
  const [worker, ...others] = workers();
  expect(others).toEqual([]);
  expect(getPriority(worker)).toBe(19);
  const held = readdirSync(`/proc/${worker}/fd`).map((name) =>
    attempt(() => readlinkSync(`/proc/${worker}/fd/${name}`)),
  );
  expect(held.join('\n')).not.toMatch(/\/held$|\/dev\/(pts|tty)/m);
  expect(readlinkSync(`/proc/${worker}/cwd`)).toBe('/');
  // The sixth field is the session.
  expect(readFileSync(`/proc/${worker}/stat`, 'utf8').split(' ')[5]).toBe(String(worker));
  await untilAllHaveEnded(box);
  expect(await box.output([script])).toBe('[with]\n');
}, 300_000);

test('work that was killed is not begun again by each edit, and cache clean breaks nothing', async (context) => {
  const { box, atTerminal, workers, script } = setUp(context);
  expect(await atTerminal('./s')).toBe('[without]');
  process.kill(workers()[0], 'SIGKILL');
  await untilAllHaveEnded(box);
  box.script('s', 'java', `${SOURCE}\n`);
  expect(await atTerminal('./s')).toBe('[without]');
  expect(workers()).toEqual([]);

  const clean = () => box.run(['shebang-run', 'cache', 'clean']);
  await clean();
  expect(await atTerminal('./s')).toBe('[without]');
  expect(workers()).toHaveLength(1);
  await clean();
  await untilAllHaveEnded(box);
  expect(await box.output([script])).toBe('[with]\n');
}, 300_000);

test('an archive that did not fit on the disk is made once there is space', async (context) => {
  const { box } = setUp(context);
  const code = `mkdir cache; mount -t tmpfs -o size=5m,mode=700 none cache; ./s
mount -o remount,size=100m cache; shebang-run cache warm s >/dev/null 2>&1; ./s`;
  expect(await withMounts(context, box, code)).toMatchObject({ stdout: '[without]\n[with]\n', stderr: '' });
});

test.for(['SHEBANG_RUN_BACKGROUND=0 ./s', 'shebang-run cache warm s && ./s'])(
  'no process outlives `%s` at a terminal',
  async (code, context) => {
    const { box, atTerminal } = setUp(context);
    expect(await atTerminal(code)).toBe('[with]');
    expect(box.processes()).toEqual([]);
  },
);

test("a compiler's recipe describes the same archive in another process", () => {
  const [jdk, toolkit] = [{ home: '/jdk', release: 17 }, toolkitIn('/toolkit')];
  const compiler = { version: '2.0.0', classPath: ['/kotlin.jar'], runtime: [] };
  for (const { recipe, key } of [compilerArchive(jdk, toolkit), kotlinArchive({ jdk, toolkit, compiler })])
    expect(archiveFrom(JSON.parse(JSON.stringify(recipe))).key).toBe(key);
});
