import fc from 'fast-check';
import { zipSync } from 'fflate';
import { parse } from 'smol-toml';
import { expect, test } from 'vitest';
import { dependingOn, isolatedSandbox, listingScript, publish, publishFile } from '../support/maven.ts';
import { expectFailure, sharingSandboxFor } from '../support/sandbox.ts';

/** Each library, with those that it needs in any version. */
const NEEDS = { a: ['c'], b: ['c', 'd'], c: [], d: [], e: [] };
const libraries = fc.shuffledSubarray(Object.keys(NEEDS), { minLength: 1, maxLength: 3 });
/** `style` picks one of the ecosystem's ways to leave a version open. */
const script = fc.record({ names: libraries, style: fc.nat(2) });
const GAINS_ONE = [
  { names: ['a'], style: 0 },
  { names: ['e', 'a'], style: 0 },
];

/** An ecosystem can `release` version 1 or 2 of a library, and `write` the script `s`. */
async function expectNothingMoves(box, { release, write }, numRuns) {
  const lock = async (...words) => {
    const { status, stderr } = await box.run(['shebang-run', 'lock', ...words, 's']);
    expect(status, stderr).toBe(0);
    const { library } = parse(box.read('s.lock'));
    return {
      versions: new Map(library.map(({ name, version }) => [name, version])),
      lines: stderr.split('\n').slice(1, -1),
    };
  };
  let round = 0;
  const property = fc.asyncProperty(script, script, async (first, second) => {
    // Tools remember what a repository had, so each round has libraries of its own.
    const suffix = `x${round++}`;
    const named = (names) => names.map((name) => name + suffix);
    const releaseAll = (version) => {
      for (const [name, needs] of Object.entries(NEEDS)) release(name + suffix, version, named(needs));
    };
    await box.bash('rm -f s.lock');
    releaseAll(1);
    write(named(first.names), first.style);
    const { versions: before } = await lock();
    releaseAll(2);
    write(named(second.names), second.style);
    const { versions: after, lines } = await lock();

    const shared = [...before.keys()].filter((name) => after.has(name));
    expect(shared.map((name) => [name, after.get(name)])).toEqual(shared.map((name) => [name, before.get(name)]));
    const only = (verb, versions) =>
      [...versions].filter(([name]) => !shared.includes(name)).map((pair) => `  ${verb} ${pair.join(' ')}`);
    expect(lines.toSorted()).toEqual([...only('added', after), ...only('removed', before)].sort());
    if (round > 1) return;
    await lock('--check');
    expect((await lock('--update')).lines.join('\n')).toMatch(/^ {2}moved \S*ax0 from \S+ to \S+$/m);
  });
  await fc.assert(property, { numRuns, examples: [GAINS_ONE], endOnFailure: true });
}

function goModules(box) {
  Object.assign(box.env, {
    GOPROXY: `file://${box.path('proxy')}`,
    GOMODCACHE: box.path('modules'),
    GOFLAGS: '-modcacherw',
    GOSUMDB: 'off',
  });
  const imports = (names) => names.map((name) => `import _ "example.com/${name}"\n`).join('');
  return {
    release(name, number, needs) {
      const [folder, version] = [`proxy/example.com/${name}/@v`, `v1.${number}.0`];
      const mod = `module example.com/${name}\ngo 1.21\n${needs.map((other) => `require example.com/${other} v1.1.0\n`).join('')}`;
      const files = { 'go.mod': Buffer.from(mod), 'lib.go': Buffer.from(`package ${name}\n${imports(needs)}`) };
      const entries = Object.entries(files).map(([file, content]) => [
        `example.com/${name}@${version}/${file}`,
        content,
      ]);
      box.write(`${folder}/${version}.zip`, zipSync(Object.fromEntries(entries)));
      box.write(`${folder}/${version}.mod`, mod);
      box.write(`${folder}/${version}.info`, JSON.stringify({ Version: version }));
      box.write(`${folder}/list`, number === 1 ? 'v1.1.0\n' : 'v1.1.0\nv1.2.0\n');
    },
    write(names, style) {
      const required = style === 1 ? names.map((name) => `// require example.com/${name} latest\n`).join('') : '';
      const block = style === 2 ? '' : `// go.mod >>>\n// module mine\n${required}// <<< go.mod\n`;
      box.script('s', 'go', `${block}package main\n${imports(names)}func main() {}`);
    },
  };
}

test('a Go lock moves nothing unasked', async (context) => {
  const box = sharingSandboxFor(context, 'go');
  await expectNothingMoves(box, goModules(box), 10);
});

test('a cargo lock moves nothing unasked', async (context) => {
  const box = sharingSandboxFor(context, 'cargo');
  box.write('.cargo/config.toml', '[source.crates-io]\nreplace-with = "own"\n[source.own]\ndirectory = "registry"');
  const requiring = (names, range) => `[dependencies]\n${names.map((name) => `${name} = "${range}"\n`).join('')}`;
  const release = (name, number, needs) => {
    const folder = `registry/${name}-${number}`;
    box.write(
      `${folder}/Cargo.toml`,
      `[package]\nname = "${name}"\nversion = "1.${number}.0"\n${requiring(needs, '1')}`,
    );
    box.write(`${folder}/src/lib.rs`, '');
    box.write(`${folder}/.cargo-checksum.json`, JSON.stringify({ files: {}, package: String(number).repeat(64) }));
  };
  const write = (names, style) =>
    box.script('s', 'rust', `---\n${requiring(names, ['1', '*', '>=1.1, <3'][style])}---\nfn main() {}`);
  await expectNothingMoves(box, { release, write }, 10);
});

test('a Maven lock moves nothing unasked, and what no longer fits', async (context) => {
  const box = await isolatedSandbox(context);
  const release = (name, number, needs, range = '[1,)') => {
    publish(box, `${name}:${number}`, dependingOn(...needs.map((other) => `${other}:${range}`)));
    const versions = `<versions><version>1</version><version>${number}</version></versions>`;
    publishFile(box, `${name}/maven-metadata.xml`, `<metadata><versioning>${versions}</versioning></metadata>`);
  };
  const write = (names, style) =>
    listingScript(
      box,
      's',
      `//DEPS ${names.map((name) => `test:${name}:${['[1,)', '1+', '(0,3)'][style]}`).join(' ')}`,
    );
  await expectNothingMoves(box, { release, write }, 3);

  await box.bash('rm s.lock');
  const lock = async (...names) => {
    write(names, 0);
    return (await box.run(['shebang-run', 'lock', 's'])).stderr;
  };
  release('base', 1, []);
  release('old', 1, ['base']);
  await lock('old');
  release('base', 2, []);
  release('new', 1, ['base'], '[2,)');
  expect(await lock('old', 'new')).toContain('  moved test:base from 1 to 2\n  added test:new 1\n');
}, 600_000);

test('a check sees an edited download although the cache is warm', async (context) => {
  const box = sharingSandboxFor(context, 'go');
  const { release, write } = goModules(box);
  release('edited', 1, []);
  write(['edited'], 2);
  expect((await box.run(['shebang-run', 'lock', 's'])).status).toBe(0);
  await box.bash('cd modules/example.com/edited@v1.1.0 && chmod u+w lib.go && echo >>lib.go');
  expectFailure(await box.run(['shebang-run', 'lock', '--check', 's']), 1, /does not match its checksum/);
});
