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
const GAINS_ONE_BY_ONE = [['a'], ['e', 'a'], ['e', 'a', 'd']].map((names) => ({ names, style: 0 }));

async function lock(box, ...words) {
  const { status, stderr } = await box.run(['shebang-run', 'lock', ...words, 's']);
  expect(status, stderr).toBe(0);
  return { libraries: parse(box.read('s.lock')).library, lines: stderr.split('\n').slice(1, -1) };
}

/** The version of each library. Cargo may lock several of a `wide` one, so there it is the one that each crate uses. */
function versionsIn(libraries) {
  const isWide = (name) => name.startsWith('wide');
  const versionOf = (text) => text.split(' ')[1] ?? libraries.find(({ name }) => name === text).version;
  return new Map(
    libraries.flatMap(({ name, version, dependencies = [] }) => [
      ...(isWide(name) ? [] : [[name, version]]),
      ...dependencies.filter(isWide).map((text) => [`wide of ${name}`, versionOf(text)]),
    ]),
  );
}

/** An ecosystem can `release` a library's next version, and `write` the script `s`. Each run locks it `steps` times. */
async function expectNothingMoves(box, { release, write }, { numRuns, steps }) {
  let round = 0;
  const property = fc.asyncProperty(fc.array(script, { minLength: steps, maxLength: steps }), async (scripts) => {
    // Tools remember what a repository had, so each round has libraries of its own.
    const suffix = `x${round++}`;
    const named = (names) => names.map((name) => name + suffix);
    await box.bash('rm -f s.lock');
    let earlier = [];
    for (const [index, { names, style }] of scripts.entries()) {
      for (const [name, needs] of Object.entries(NEEDS)) release(name + suffix, index + 1, named(needs));
      write(named(names), style);
      const { libraries, lines } = await lock(box);
      if (index > 0) expectOnlyAddedAndRemoved(earlier, libraries, lines);
      earlier = libraries;
    }
    if (round > 1) return;
    await lock(box, '--check');
    expect((await lock(box, '--update')).lines.join('\n')).toMatch(/^ {2}moved \S*ax0 from \S+ to \S+$/m);
  });
  await fc.assert(property, { numRuns, examples: [[GAINS_ONE_BY_ONE.slice(0, steps)]], endOnFailure: true });
}

function expectOnlyAddedAndRemoved(earlier, later, lines) {
  const [before, after] = [earlier, later].map(versionsIn);
  const shared = [...before.keys()].filter((name) => after.has(name));
  expect(shared.map((name) => [name, after.get(name)])).toEqual(shared.map((name) => [name, before.get(name)]));
  const only = (verb, versions) =>
    [...versions].filter(([name]) => !shared.includes(name)).map((pair) => `  ${verb} ${pair.join(' ')}`);
  const ofSingle = (texts) => texts.filter((text) => !text.includes(' wide')).sort();
  expect(ofSingle(lines)).toEqual(ofSingle([...only('added', after), ...only('removed', before)]));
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
    release(name, number, needs, needed = 'v1.1.0') {
      const [folder, version] = [`proxy/example.com/${name}/@v`, `v1.${number}.0`];
      const mod = `module example.com/${name}\ngo 1.21\n${needs.map((other) => `require example.com/${other} ${needed}\n`).join('')}`;
      // Modules may require each other, but packages may not.
      const imported = needs.filter((other) => other > name);
      const files = { 'go.mod': Buffer.from(mod), 'lib.go': Buffer.from(`package ${name}\n${imports(imported)}`) };
      const entries = Object.entries(files).map(([file, content]) => [
        `example.com/${name}@${version}/${file}`,
        content,
      ]);
      box.write(`${folder}/${version}.zip`, zipSync(Object.fromEntries(entries)));
      box.write(`${folder}/${version}.mod`, mod);
      box.write(`${folder}/${version}.info`, JSON.stringify({ Version: version }));
      box.write(`${folder}/list`, Array.from({ length: number }, (_, index) => `v1.${index + 1}.0\n`).join(''));
    },
    write(names, style, lines = style === 1 ? names.map((name) => `require example.com/${name} latest`) : []) {
      const required = lines.map((line) => `// ${line}\n`).join('');
      const block = style === 2 ? '' : `// go.mod >>>\n// module mine\n${required}// <<< go.mod\n`;
      box.script('s', 'go', `${block}package main\n${imports(names)}func main() {}`);
    },
  };
}

test('a Go lock moves nothing unasked', async (context) => {
  const box = sharingSandboxFor(context, 'go');
  const { release, write } = goModules(box);
  await expectNothingMoves(box, { release, write }, { numRuns: 6, steps: 3 });

  const changesWith = async (names, ...lines) => {
    write(names, 0, lines);
    return (await lock(box)).lines;
  };
  for (const number of [1, 2]) {
    release('m', number, ['n'], `v1.${number}.0`);
    release('n', number, ['m'], `v1.${number}.0`);
  }
  await changesWith(['m'], 'require example.com/m v1.2.0', 'require example.com/n v1.1.0');
  expect(await changesWith(['n'], 'require example.com/n v1.1.0')).toEqual(['  removed example.com/m v1.2.0']);
  expect(await changesWith(['n'], 'require example.com/n >=v1.0.0')).toEqual([]);
  await changesWith(['m'], 'require example.com/m v1.2.0');
  expect(await changesWith(['m'], 'require example.com/m v1.1.0')).toEqual([
    '  moved example.com/m from v1.2.0 to v1.1.0',
    '  moved example.com/n from v1.2.0 to v1.1.0',
  ]);
  await changesWith(['dx0'], 'replace example.com/dx0 => example.com/dx0 v1.1.0');
  expect(await changesWith(['dx0'])).toEqual([]);
});

test('a cargo lock moves nothing unasked', async (context) => {
  const box = sharingSandboxFor(context, 'cargo');
  box.write('.cargo/config.toml', '[source.crates-io]\nreplace-with = "own"\n[source.own]\ndirectory = "registry"');
  const requiring = (names, range) => `[dependencies]\n${names.map((name) => `${name} = "${range}"\n`).join('')}`;
  const publishCrate = (name, version, dependencies) => {
    const folder = `registry/${name}-${version}`;
    box.write(`${folder}/Cargo.toml`, `[package]\nname = "${name}"\nversion = "${version}"\n${dependencies}`);
    box.write(`${folder}/src/lib.rs`, '');
    box.write(`${folder}/.cargo-checksum.json`, JSON.stringify({ files: {}, package: '0'.repeat(64) }));
  };
  // `e` needs the newest major version of `wide`, and the others take any.
  const release = (name, number, needs) => {
    const wide = name.replace(/./, 'wide');
    publishCrate(wide, `${number}.0.0`, '');
    publishCrate(name, `1.${number}.0`, `${requiring(needs, '1')}${wide} = "${name[0] === 'e' ? number : '>=1'}"`);
  };
  const write = (names, style) =>
    box.script('s', 'rust', `---\n${requiring(names, ['1', '*', '>=1.1, <3'][style])}---\nfn main() {}`);
  await expectNothingMoves(box, { release, write }, { numRuns: 6, steps: 3 });
});

test('a Maven lock moves nothing unasked, and what no longer fits', async (context) => {
  const box = await isolatedSandbox(context);
  const release = (name, number, needs, range = '[1,)') => {
    publish(box, `${name}:${number}`, dependingOn(...needs.map((other) => `${other}:${range}`)));
    const all = Array.from({ length: number }, (_, index) => `<version>${index + 1}</version>`);
    const versions = `<versions>${all.join('')}</versions>`;
    publishFile(box, `${name}/maven-metadata.xml`, `<metadata><versioning>${versions}</versioning></metadata>`);
  };
  const write = (names, style) =>
    listingScript(
      box,
      's',
      `//DEPS ${names.map((name) => `test:${name}:${['[1,)', '1+', '(0,3)'][style]}`).join(' ')}`,
    );
  await expectNothingMoves(box, { release, write }, { numRuns: 2, steps: 2 });

  await box.bash('rm s.lock');
  const changesWith = async (libraries) => {
    listingScript(box, 's', `//DEPS ${libraries.replace(/\S+/g, 'test:$&')}`);
    return (await lock(box)).lines;
  };
  for (const name of ['base', 'capped', 'overruled', 'narrow']) release(name, 1, []);
  release('middle', 1, ['base']);
  publish(box, 'old:1', dependingOn('middle:[1,)', 'overruled:[1,)', 'narrow:[1,3)'));
  publish(box, 'loser:1', dependingOn('narrow:3'));
  const old = 'old:1 loser:1 capped:[1,2] overruled:0.5';
  await changesWith(old);
  for (const name of ['base', 'capped', 'overruled', 'narrow']) release(name, 2, []);
  release('capped', 3, []);
  release('middle', 2, ['base'], '[2,)');
  publish(box, 'new:1', dependingOn('middle:[2,)', 'capped:[2,)'));
  expect(await changesWith(`${old} new:1`)).toEqual([
    '  moved test:base from 1 to 2',
    '  moved test:capped from 1 to 2',
    '  moved test:middle from 1 to 2',
    '  added test:new 1',
  ]);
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
