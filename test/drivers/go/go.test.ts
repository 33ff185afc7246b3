import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { listNames } from '../../../src/system/files.ts';
import { ROOT } from '../../support/programs.ts';
import { expectFailure, sandboxFor } from '../../support/sandbox.ts';

const UUID = 'github.com/google/uuid';
const block = (name, text) => `// ${name} >>>\n${text.replace(/^/gm, '// ')}\n// <<< ${name}\n`;
const requiring = (version) => block('go.mod', `module mine\ngo 1.21\nrequire ${UUID} ${version}`);
const PRINT_VERSION = `package main
import ("fmt"; "runtime/debug"
  _ "${UUID}")
func main() { info, _ := debug.ReadBuildInfo(); fmt.Print(info.Deps[0].Version) }`;
const FORMAT_1 = readFileSync(join(ROOT, 'test/script/locks/format-1-go.lock'), 'utf8');
const SUMS = [...FORMAT_1.matchAll(/h1:[^"]+/g)]
  .map(([sum], index) => `${UUID} v1.3.0${index ? '/go.mod' : ''} ${sum}`)
  .join('\n');

const sandbox = (context) => sandboxFor(context, 'native', 'go');

test('imports are resolved once, and nothing is written beside the script', async (context) => {
  const box = sandbox(context);
  const script = box.script('s', 'go', PRINT_VERSION);
  const version = await box.output([script]);
  expect(JSON.parse(await box.output(['shebang-run', 'explain', '--json', script])).libraries).toEqual([
    { name: UUID, version },
  ]);
  box.script('s', 'go', `${PRINT_VERSION}\n// edited`);
  expect(await box.output([script], { env: { GOPROXY: 'off' } })).toBe(version);
  expect(readdirSync(box.directory)).toEqual(['s']);
});

test("gorun's blocks hold, also inside a module", async (context) => {
  const box = sandbox(context);
  box.write('go.mod', 'module outer\n\ngo 1.21\n');
  expect(await box.output([box.script('a', 'go', `${requiring('v1.3.0')}${PRINT_VERSION}`)])).toBe('v1.3.0');
  expect(
    await box.output([box.script('sub/b', 'go', `${requiring('v1.3.0')}${block('go.sum', SUMS)}${PRINT_VERSION}`)]),
  ).toBe('v1.3.0');
  const wrong = box.script(
    'c',
    'go',
    `${requiring('v1.3.0')}${block('go.sum', SUMS.replace(/h1:..../, 'h1:AAAA'))}${PRINT_VERSION}`,
  );
  expectFailure(await box.run([wrong]), 125, /c:5: Go failed: .*checksum mismatch/);
  const body = 'package main\nimport ("fmt"; "os")\nvar who = ""\nfunc main() { fmt.Print(who, os.Getenv("GOFLAGS")) }';
  const script = box.script('d', 'go', `${block('go.env', 'GOFLAGS=-ldflags=-X=main.who=block')}${body}`);
  expect(await box.output([script], { env: { GOFLAGS: '' } })).toBe('block');
  expect(box.read('go.mod')).toBe('module outer\n\ngo 1.21\n');
});

test('a module above the script is used as it is, and followed', async (context) => {
  const box = sandbox(context);
  const script = box.script('tools/s', 'go', PRINT_VERSION);
  box.write('go.mod', 'module outer\n\ngo 1.21\n');
  for (const version of ['v1.3.0', 'v1.6.0']) {
    expect((await box.run(['go', 'get', `${UUID}@${version}`])).status).toBe(0);
    expect(await box.output([script])).toBe(version);
  }
});

test('a local replacement is found beside the script, followed, and locked as written', async (context) => {
  const box = sandbox(context);
  box.write('lib/go.mod', 'module example.com/lib\n\ngo 1.21\n');
  const head = block('go.mod', 'go 1.21\nrequire example.com/lib v0.0.0\nreplace example.com/lib => ./lib');
  const script = box.script(
    's',
    'go',
    `${head}package main\nimport ("fmt"; "example.com/lib")\nfunc main() { fmt.Print(lib.N) }`,
  );
  for (const n of ['1', '2']) {
    box.write('lib/lib.go', `package lib\nconst N = ${n}`);
    expect(await box.output([script], { cwd: '/' })).toBe(n);
    expect((await box.run(['shebang-run', 'lock', script])).status).toBe(0);
  }
  expect(box.read('s.lock')).not.toContain(box.directory);
});

test.for([
  [`package main\nimport "fmt"\nimport "example.com/absent/pkg"`, /s:4: Go failed: .*example\.com\/absent/],
  [`${requiring('v1.99.0')}${PRINT_VERSION}`, /s:5: Go failed: .*uuid/],
  [`${block('go.mod', 'module mine\nnonsense')}${PRINT_VERSION}`, /s:4: Go failed: .*nonsense/],
  [`// go.mod >>>\n${PRINT_VERSION}`, /s:2: the go\.mod block has no end/],
])('what cannot be had is an error at its line: %#', async ([body, problem], context) => {
  const box = sandbox(context);
  expectFailure(await box.run([box.script('s', 'go', body)], { env: { GOPROXY: 'off' } }), 125, problem);
  // Only Go's readings of a go.mod stay, and those are records without files.
  const entries = join(box.cache, 'entries');
  expect(listNames(entries).flatMap((entry) => listNames(join(entries, entry)))).toEqual([]);
});

test('a lock is obeyed, and one that does not fit says what to run', async (context) => {
  const box = sandbox(context);
  const lock = (...words) => box.run(['shebang-run', 'lock', ...words, 's']);
  const script = box.script('s', 'go', `${requiring('v1.3.0')}${PRINT_VERSION}`);
  await lock();
  expect(box.read('s.lock')).toBe(FORMAT_1);
  box.script('s', 'go', PRINT_VERSION);
  expectFailure(await box.run([script]), 125, /no longer fits the script/, /shebang-run lock /);
  await lock();
  expect([await box.output([script]), (await lock('--check')).status]).toEqual(['v1.3.0', 0]);
  box.write('s.lock', box.read('s.lock').replace(/h1:..../, 'h1:AAAA'));
  expectFailure(await box.run([script]), 125, /uuid@v1\.3\.0 does not match its checksum/, /lock --update/);
  expect((await lock('--check')).status).toBe(1);
  await lock('--update');
  expect(await box.output([script])).not.toBe('v1.3.0');
});

test('a workspace that GOWORK names serves a script outside it, unless it has nothing for the script', async (context) => {
  const box = sandbox(context);
  const work = (name) => {
    box.write('far/uuid/go.mod', `module ${name}\n\ngo 1.19\n`);
    return { env: { GOWORK: box.write('far/go.work', 'go 1.19\nuse ./uuid\n') } };
  };
  box.write('far/uuid/uuid.go', 'package uuid\nconst Nil = "of the workspace"');
  const script = box.script(
    'app/s',
    'go',
    `package main\nimport ("fmt"; "${UUID}")\nfunc main() { fmt.Print(uuid.Nil) }`,
  );
  expect(await box.output([script], work(UUID))).toBe('of the workspace');
  expect(await box.output([script], work('example.com/other'))).toMatch(/^0{8}-/);
  for (const GOWORK of [box.path('mistyped/go.work'), 'far/go.work'])
    expect(await box.run([script], { env: { GOWORK } })).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/go\.work|GOWORK/),
    });
});

test("a lock does not hold its writer's Go, and one that does is read by an older Go", async (context) => {
  const box = sandbox(context);
  const script = box.script('s', 'go', PRINT_VERSION);
  await box.run(['shebang-run', 'lock', 's']);
  expect(box.read('s.lock')).not.toMatch(/"(go|toolchain) /);
  const version = await box.output([script]);
  box.write('s.lock', box.read('s.lock').replace('root = [', 'root = [\n  "go 1.99.1",'));
  expect(await box.output([script], { env: { GOTOOLCHAIN: 'local' } })).toBe(version);
  expect((await box.run(['shebang-run', 'lock', '--check', 's'])).status).toBe(0);
});

test('a local package that gains an import makes its lock outdated, and `lock` mends that', async (context) => {
  const box = sandbox(context);
  box.write('lib/go.mod', 'module lib\n\ngo 1.19\n');
  box.write('lib/lib.go', 'package lib');
  const script = box.script(
    's',
    'go',
    `${block('go.mod', 'replace lib => ./lib')}package main\nimport _ "lib"\nfunc main() {}`,
  );
  expect((await box.run(['shebang-run', 'lock', 's'])).status).toBe(0);
  box.write('lib/lib.go', `package lib\nimport _ "${UUID}"`);
  expectFailure(await box.run([script]), 125, /no longer fits/, /shebang-run lock \S+`/);
  await box.run(['shebang-run', 'lock', 's']);
  expect([await box.output([script]), box.read('s.lock').includes(UUID)]).toEqual(['', true]);
});

test('advice about the network comes only when the network failed', async (context) => {
  const box = sandbox(context);
  const typo = box.script('a', 'go', `${block('go.mod', 'nonsense')}${PRINT_VERSION}`);
  expectFailure(await box.run([typo]), 125, /nonsense/, /^Correct /);
  const absent = box.script('b', 'go', 'package main\nimport _ "example.com/absent"');
  const server = createServer((_, response) => response.writeHead(503).end());
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  const env = { GOPROXY: `http://127.0.0.1:${server.address().port}` };
  expectFailure(await box.run([absent], { env }), 125, /503/, /network/);
  const named = box.script('c', 'go', 'package main\nimport _ "example.com/x509/timeout"');
  expectFailure(await box.run([named], { env: { GOPROXY: `file://${box.directory}` } }), 125, /x509/, /^Correct /);
});

test("Go's errors name the user's files, from any working directory", async (context) => {
  const box = sandbox(context);
  box.write('go.mod', 'module mine\n');
  const library = box.write('lib/lib.go', 'package lib\nvar N = nothing');
  const errorOf = async (body) => (await box.run([box.script('app/s', 'go', body)])).stderr;
  const script = box.path('app/s');
  expect(await errorOf('package main\nimport _ "mine/lib"')).toContain(`\n${library}:2:`);
  expect(await errorOf('package main\nimport _ "absent"')).toContain(`${script}:3:`);
  expect(await errorOf('package main')).toContain(`# ${script}\n`);
  expect(await errorOf('package other')).toBe(`${script}:2: a script must be package main, not other\n`);
});

test('a change of the package clause is noticed, whatever the comments say', async (context) => {
  const box = sandbox(context);
  const write = (name) =>
    box.script('s', 'go', `/*\npackage of a package\n*/\n// A package\npackage /* is */ ${name}\nfunc main() {}`);
  const refusal = (name) => ({
    status: 1,
    stderr: `${box.path('s')}:6: a script must be package main, not ${name}\n`,
  });
  expect(await box.run([write('tool')])).toMatchObject(refusal('tool'));
  expect(await box.run([write('main')])).toMatchObject({ status: 0, stderr: '' });
  expect(await box.run([write('mainé')])).toMatchObject(refusal('mainé'));
});

test('options typed by hand do not take a script away from its module', async (context) => {
  const box = sandbox(context);
  const script = box.script('app/s', 'go', `${requiring('v1.3.0')}${PRINT_VERSION}`);
  expect(await box.output(['shebang-run', 'go', '-tags', 'x', script])).toBe('v1.3.0');
});

test("a local package's imports count only where their constraints hold", async (context) => {
  const box = sandbox(context);
  box.write('lib/go.mod', 'module lib\n\ngo 1.19\n');
  for (const folder of ['lib', 'sub']) {
    box.write(`${folder}/a.go`, `package ${folder}`);
    box.write(`${folder}/gen.go`, '//go:build ignore\n\npackage main\nimport _ "example.com/absent"');
    box.write(`${folder}/a_windows.go`, `package ${folder}\nimport _ "lib/windows"`);
  }
  box.write('lib/windows/a_windows.go', 'package windows');
  box.write('sub/b.go', `package sub\nimport _ "${UUID}"`);
  const head = block('go.mod', 'module mine\nreplace lib => ./lib');
  const script = box.script('s', 'go', `${head}package main\nimport (_ "lib"; _ "mine/sub")\nfunc main() {}`);
  expect(await box.run(['shebang-run', 'lock', 's'])).toMatchObject({ status: 0 });
  expect(await box.output([script])).toBe('');
});

const GREETING = { 'go.mod': 'module example.com/greeting\n', 'greeting.go': 'package greeting\nconst Text = "hi"\n' };
const PRINT_GREETING = 'package main\nimport ("fmt"; "example.com/greeting")\nfunc main() { fmt.Print(greeting.Text) }';

test('a go.work is read as Go reads it, with quotes, brackets and comments', async (context) => {
  const box = sandbox(context);
  for (const [name, text] of Object.entries(GREETING)) box.write(`work/lib (old)/${name}`, text);
  const GOWORK = box.write('work/go.work', 'go 1.19\nuse (\n\t"./lib (old)" // (kept)\n)\n');
  expect(await box.output([box.script('work/inside', 'go', PRINT_GREETING)])).toBe('hi');
  expect(await box.output([box.script('outside', 'go', PRINT_GREETING)], { env: { GOWORK } })).toBe('hi');
});

test('a go.mod block may have what only `go mod tidy` reads, and its lock keeps a folder as written', async (context) => {
  const box = sandbox(context);
  for (const [name, text] of Object.entries(GREETING)) box.write(`my\u3000lib (old)/${name}`, text);
  const mod = `require ${UUID} latest\nreplace (\n\texample.com/greeting => "./my\u3000lib (old)" // beside\n)`;
  const script = box.script('s', 'go', block('go.mod', mod) + PRINT_GREETING);
  expect(await box.output([script])).toBe('hi');
  await box.run(['shebang-run', 'lock', script]);
  expect(box.read('s.lock')).toMatch(/root = \[[^\]]*=> \\"\.\/my\slib \(old\)/);
  expect(await box.output([script])).toBe('hi');
});

test('a comment may follow a replacement with no blank between', async (context) => {
  const box = sandbox(context);
  for (const [name, text] of Object.entries(GREETING)) box.write(`lib/${name}`, text);
  const mod = block('go.mod', 'replace example.com/greeting => ./lib// beside');
  expect(await box.output([box.script('s', 'go', mod + PRINT_GREETING)])).toBe('hi');
});

test('a missing source file is named, and the lock keeps its modules', async (context) => {
  const box = sandbox(context);
  const script = box.script('s', 'go', '// shebang-run: ${SCRIPT_DIR}/more.go\npackage main\nfunc main() {}');
  box.write('s.lock', FORMAT_1);
  const problem = /s:2: cannot find .*more\.go/;
  for (const command of [['shebang-run', 'lock', script], [script]])
    expectFailure(await box.run(command), 125, problem);
  expect(box.read('s.lock')).toBe(FORMAT_1);
  expect(await box.run(['shebang-run', 'check', script])).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(problem),
  });
});
