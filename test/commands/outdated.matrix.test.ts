import { createHash } from 'node:crypto';
import { readFileSync, statSync } from 'node:fs';
import { createServer } from 'node:http';
import { zipSync } from 'fflate';
import { expect, onTestFinished, test } from 'vitest';
import { isolatedSandbox, publish, publishFile } from '../support/maven.ts';
import { expectFailure, SAVED_AS, sharingSandboxFor } from '../support/sandbox.ts';

const outdated = (box, ...words) => box.run(['shebang-run', 'outdated', ...words]);

/** The address of a repository that is out of order. */
async function brokenServer() {
  const server = createServer((_, response) => response.writeHead(500).end());
  await new Promise((done) => server.listen(0, '127.0.0.1', done));
  onTestFinished(() => server.close());
  return `http://127.0.0.1:${server.address().port}`;
}

function expectError({ status, stdout, stderr }, problem) {
  expect(stderr).toMatch(problem);
  expect(stderr).not.toContain('up to date');
  expect({ status, stdout }).toEqual({ status: 1, stdout: '' });
}

function listVersions(box, artifact, versions) {
  const list = versions.map((version) => `<version>${version}</version>`).join('');
  const metadata = `<metadata><versioning><versions>${list}</versions></versioning></metadata>`;
  publishFile(box, `${artifact}/maven-metadata.xml`, metadata);
}

test('Maven: a shared file and its locks are updated together, or not at all', async (context) => {
  const box = await isolatedSandbox(context);
  for (const version of ['1.0', '1.2']) publish(box, `a:${version}`);
  listVersions(box, 'a', ['1.0', '1.2', '1.3-rc1', '2.0']);
  const helper = (version) => SAVED_AS.CRLF(`//REPOS mine=${box.path('private')}\n//DEPS test:a:${version} // 1.0\n`);
  box.write('helper.jsh', helper('1.0'), 0o640);
  for (const name of ['s', 't']) box.script(`tools/${name}`, 'jshell', '/open ../helper.jsh');
  await box.run(['shebang-run', 'lock', 'tools/s']);
  expect((await box.run(['shebang-run', 'lock', '--update', 'tools/t'])).stderr).toMatch(
    /test:a is pinned by tools\/t.*\n.*`shebang-run outdated tools\/t`/,
  );

  const updated = await outdated(box, '--update', 'tools');
  expect(updated.stdout, updated.stderr).toBe('helper.jsh:2  test:a  1.0 -> 1.2 (updated)  new major version: 2.0\n');
  expect(readFileSync(box.path('helper.jsh'))).toEqual(helper('1.2'));
  expect(statSync(box.path('helper.jsh')).mode & 0o777).toBe(0o640);
  for (const name of ['s', 't']) expect(box.read(`tools/${name}.lock`)).toContain('test:a:1.2');

  // It is listed, but has no jar.
  listVersions(box, 'a', ['1.2', '1.4']);
  const lock = box.read('tools/s.lock');
  const failed = await outdated(box, '--update', '--json', 'tools/s');
  expect(failed.status).toBe(1);
  expect(JSON.parse(failed.stdout)).toMatchObject({
    libraries: [{ script: 'tools/s', file: box.path('helper.jsh'), line: 2, compatible: '1.4', updated: false }],
    errors: [expect.stringContaining('Maven failed')],
  });
  expect([readFileSync(box.path('helper.jsh')), box.read('tools/s.lock')]).toEqual([helper('1.2'), lock]);
});

test('Maven: Kotlin, a missing version, and one repository of two that fails', async (context) => {
  const box = await isolatedSandbox(context);
  listVersions(box, 'a', ['1.0', '1.2', '2.0-beta']);
  const mine = `//REPOS mine=${box.path('private')}`;
  const annotation = (version) => `${mine}\n@file:DependsOn(\n  "test:a:jar:tests:${version}"\n)`;
  box.script('k.main.kts', 'kotlin', annotation('1.0'));
  const updated = await outdated(box, '--update', 'k.main.kts');
  expect(updated.stdout, updated.stderr).toBe('k.main.kts:4  test:a  1.0 -> 1.2 (updated)\n');
  expect(box.read('k.main.kts')).toContain(annotation('1.2'));

  const bare = box.script('bare', 'java', `${mine}\n//DEPS test:a`);
  expectFailure(await box.run([bare]), 125, /bare:3: test:a has no version/, /write test:a:1\.2$/);
  box.script('s', 'java', `${mine}\n//REPOS broken=${await brokenServer()}\n//DEPS test:a:1.2`);
  expectError(await outdated(box, 's'), /s:4: Maven failed: Could not transfer metadata test:a.*broken/);
});

test('cargo: each spelling is updated in its place', async (context) => {
  const box = sharingSandboxFor(context, 'cargo');
  const entry = (name) => (vers) =>
    JSON.stringify({
      name,
      vers,
      deps: [],
      features: {},
      cksum: createHash('sha256').digest('hex'),
      yanked: vers === '1.9.0',
    });
  box.write(
    'registry/index/ab/cd/abcd',
    ['1.0.0', '1.2.3', '1.9.0', '2.1.0', '3.0.0-rc.1'].map(entry('abcd')).join('\n'),
  );
  box.write('registry/index/ze/ro/zero', ['0.1.0', '0.1.5', '0.2.0'].map(entry('zero')).join('\n'));
  const mirror = (source) =>
    box.write('.cargo/config.toml', `[source.crates-io]\nreplace-with = "m"\n[source.m]\n${source}\n`);
  mirror('local-registry = "registry"');
  const manifest = (abcd, zero) =>
    `---\n[dependencies]\nabcd = "${abcd}" # 1.0\ntwo = { package = "abcd", version = "2" }\n[dependencies.zero]\nversion = "=${zero}"\n---\nfn main() {}`;
  box.script('s', 'rust', manifest('1.0', '0.1.0'));
  const listed = await outdated(box, 's');
  expect(listed.stdout, listed.stderr).toBe(
    's:4  abcd  1.0 -> 1.2      new major version: 2.1\ns:7  zero  0.1.0 -> 0.1.5  new major version: 0.2.0\n',
  );
  expect(box.read('s')).toContain(manifest('1.0', '0.1.0'));
  expect((await outdated(box, '--update', 's')).status).toBe(0);
  expect(box.read('s')).toContain(manifest('1.2', '0.1.5'));

  mirror(`registry = "sparse+${await brokenServer()}/"\n[net]\nretry = 0`);
  box.env.CARGO_HOME = box.path('cargo-home');
  expectError(await outdated(box, 's'), /cargo failed: .*500/);
});

test('Go: a new major version is another module', async (context) => {
  const box = sharingSandboxFor(context, 'go');
  Object.assign(box.env, {
    GOPROXY: `file://${box.path('proxy')}`,
    GOMODCACHE: box.path('modules'),
    GOFLAGS: '-modcacherw',
    GOSUMDB: 'off',
  });
  const modules = {
    'example.com/a': ['v1.0.0', 'v1.10.0', 'v1.11.0-rc.1'],
    'example.com/a/v2': ['v2.1.0'],
    'example.com/b': ['v1.0.0'],
  };
  for (const [name, versions] of Object.entries(modules)) {
    const mod = Buffer.from(`module ${name}\ngo 1.21\n`);
    box.write(`proxy/${name}/@v/list`, versions.join('\n'));
    for (const version of versions) {
      const [stem, folder] = [`proxy/${name}/@v/${version}`, `${name}@${version}`];
      box.write(`${stem}.zip`, zipSync({ [`${folder}/go.mod`]: mod, [`${folder}/a.go`]: Buffer.from('package a\n') }));
      box.write(`${stem}.mod`, mod);
      box.write(`${stem}.info`, JSON.stringify({ Version: version }));
    }
  }
  const body = (name, version, more = '') =>
    `// go.mod >>>\n// module mine\n// require (\n//\t${name} ${version}\n// )\n// <<< go.mod\n${more}package main\nimport _ "${name}"\nfunc main() {}`;
  box.script('s', 'go', body('example.com/a', 'v1.0.0'));
  await box.run(['shebang-run', 'lock', 's']);
  const updated = await outdated(box, '--update', '--json', 's');
  expect(JSON.parse(updated.stdout), updated.stderr).toEqual({
    libraries: [
      {
        script: 's',
        file: box.path('s'),
        line: 5,
        name: 'example.com/a',
        version: 'v1.0.0',
        compatible: 'v1.10.0',
        newest: 'v2.1.0',
        newestName: 'example.com/a/v2',
        isNewMajor: true,
        updated: true,
      },
    ],
    errors: [],
  });
  expect(box.read('s')).toContain(body('example.com/a', 'v1.10.0'));
  expect(box.read('s.lock')).toContain('example.com/a v1.10.0');

  box.script('summed', 'go', body('example.com/a', 'v1.0.0', '// go.sum >>>\n// <<< go.sum\n'));
  expect((await outdated(box, '--update', 'summed')).stderr).toMatch(/^summed:5: .* not updated: the go.sum block/);
  expect(box.read('summed')).toContain('example.com/a v1.0.0');

  box.script('current', 'go', body('example.com/b', 'v1.0.0'));
  const { stdout } = await box.terminal('shebang-run outdated current s').ended;
  expect(stdout).toContain('new major version: example.com/a/v2 v2.1.0');
  expect(await outdated(box, 'current')).toMatchObject({ status: 0, stdout: '', stderr: '1 library is up to date.\n' });
  for (const GOPROXY of [await brokenServer(), 'off']) {
    box.env.GOPROXY = GOPROXY;
    expectError(await outdated(box, 'current'), /current:5: Go failed: .*(500|GOPROXY=off)/);
  }
});
