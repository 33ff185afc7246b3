import { expect, test } from 'vitest';
import { findJdks, need } from '../../support/programs.ts';
import { expectFailure, Sandbox } from '../../support/sandbox.ts';

function runWithJavaHome(files) {
  const box = new Sandbox();
  for (const [name, content] of Object.entries(files)) box.write(`home/${name}`, content);
  return box.run([box.script('s', 'jshell', '1')], { env: { JAVA_HOME: box.path('home') } });
}

test('a JRE is named as the cause, with the package to install', async () => {
  expectFailure(
    await runWithJavaHome({ 'bin/java': '', release: 'JAVA_VERSION="21.0.1"' }),
    127,
    /a JRE without the compiler/,
    /apt install default-jdk/,
  );
});

test('a run follows JAVA_HOME, else the jshell on PATH, also through a shim', async (context) => {
  need(context, 'jshell', 'cc');
  const box = new Sandbox({ launcher: 'native', sharesCache: true });
  const script = box.script('s', 'jshell', 'System.out.print(Runtime.version().feature())');
  for (const { home, release } of findJdks()) {
    for (const tool of ['java', 'jshell']) box.write(`shims/${tool}`, `#!/bin/sh\nexec "$CHOSEN/bin/${tool}" "$@"\n`);
    const ways = [
      { JAVA_HOME: home },
      { PATH: `${home}/bin:${box.env.PATH}` },
      { PATH: `${box.path('shims')}:${box.env.PATH}`, CHOSEN: home },
    ];
    for (const env of ways) expect(await box.output([script], { env })).toBe(`${release}`);
  }
});

test('16 first runs at once each print their own argument', async (context) => {
  need(context, 'jshell', 'cc');
  const box = new Sandbox({ launcher: 'native' });
  const script = box.script('s', 'jshell', 'System.out.print(args[0])');
  const words = Array.from({ length: 16 }, (_, index) => `run ${index}`);
  expect(await Promise.all(words.map((word) => box.output([script, word])))).toEqual(words);
});

const PRINT_RELEASE = 'System.out.print(Runtime.version().feature())';

test("Homebrew's prefix, which has only links, serves as JAVA_HOME", async (context) => {
  need(context, 'jshell', 'cc');
  const box = new Sandbox({ launcher: 'native', sharesCache: true });
  const [{ home, release }] = findJdks();
  await box.bash('mkdir -p openjdk/bin && ln -s "$1"/bin/* openjdk/bin', home);
  const env = { JAVA_HOME: box.path('openjdk') };
  expect(await box.output([box.script('s', 'jshell', PRINT_RELEASE)], { env })).toBe(`${release}`);
  const missing = await box.run([box.path('s')], { env: { PATH: box.bin, HOMEBREW_PREFIX: box.directory } });
  expectFailure(missing, 127, /jshell: not found/, /brew install openjdk$/);
});

test("macOS's stub is asked once, and again when the installed JDKs change", async (context) => {
  need(context, 'jshell', 'cc');
  const box = new Sandbox({ launcher: 'native', sharesCache: true });
  const stub = `#!/bin/sh\necho >>"$HOME/asked"\nfor home in "$HOME"/Library/Java/JavaVirtualMachines/*/Contents/Home; do :; done\nexec "$home/bin/java" "$@"\n`;
  for (const file of ['bin/java', 'bin/jshell', 'libexec/java_home']) box.write(`usr/${file}`, stub);
  const env = { HOME: box.directory, PATH: `${box.path('usr/bin')}:${box.env.PATH}` };
  const script = box.script('s', 'jshell', PRINT_RELEASE);
  for (const [index, { home, release }] of findJdks().entries()) {
    await box.bash(
      'mkdir -p "$1/Contents" && ln -s "$2" "$1/Contents/Home"',
      `Library/Java/JavaVirtualMachines/${index}.jdk`,
      home,
    );
    for (const _ of ['cold', 'warm']) expect(await box.output([script], { env })).toBe(`${release}`);
    expect(box.read('asked')).toHaveLength(index + 1);
  }
});
