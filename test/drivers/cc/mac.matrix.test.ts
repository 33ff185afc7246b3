// clang and lld build for a Mac on any system. The planner is told that it runs on one, and no program is started.
import { existsSync, readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { sandboxFor } from '../../support/sandbox.ts';

function macSandbox(context) {
  const box = sandboxFor(context, 'node', 'clang', 'ld.lld', 'dsymutil', 'make');
  const preload = box.write('darwin.cjs', "Object.defineProperty(process, 'platform', { value: 'darwin' });");
  box.write('bin/node', `#!/bin/sh\nexec '${process.execPath}' --require '${preload}' "$@"\n`);
  box.env.PATH = `${box.path('bin')}:${box.env.PATH}`;
  // Like Apple's cc, it keeps a file in TMPDIR, and its linker names an object without its folder.
  box.env.CC = box.write(
    'apple-cc',
    `#!/bin/bash
[ -e "$TMPDIR/xcrun_db" ] || { echo >>'${box.path('lookups')}'; touch "$TMPDIR/xcrun_db"; }
set -o pipefail
{ clang --target=arm64-apple-macos11 -fuse-ld=lld -nostdlib -Qunused-arguments "$@" 2>&1 >&3 | sed '/^>>>/s|/.*/||' >&2; } 3>&1`,
  );
  return box;
}

const explain = (box, ...words) => box.run(['shebang-run', 'explain', '--json', 'c', ...words]);

test("a debugger finds the symbols that -g makes, and xcrun's cache outlasts a build", async (context) => {
  const box = macSandbox(context);
  box.script('sum', 'c', 'int main(void) {\n  return 0;\n}');
  const { program } = JSON.parse((await explain(box, '-g', 'sum')).stdout);
  expect(readdirSync(`${program}.dSYM/Contents/Resources/DWARF`)).toEqual(['sum']);
  // It finds the bundle as lldb does on a Mac.
  const [address] = /^\w+(?= T _main)/m.exec(await box.output(['llvm-nm', program]));
  expect(await box.output(['llvm-symbolizer', `--obj=${program}`, `0x${address}`])).toContain(`${box.path('sum')}:3`);
  const lookups = box.read('lookups');
  expect((await explain(box, '-O1', 'sum')).status).toBe(0);
  expect(box.read('lookups')).toBe(lookups);
});

test("the linker's error names the script", async (context) => {
  const box = macSandbox(context);
  const script = box.script('s', 'c', 'int missing(void);\nint main(void) { return missing(); }');
  const { status, stderr } = await explain(box, script);
  expect([status, /referenced by (.*)/.exec(stderr)?.[1]]).toEqual([1, script]);
});

test("a Mac's options and libraries work by hand and in a project", async (context) => {
  const box = macSandbox(context);
  const library = ['-dynamiclib', '-install_name', '@rpath/libn.dylib', box.write('n.c', 'int n = 1;')];
  box.write('app/frameworks/Mine.framework/Headers/mine.h', 'extern int n;');
  box.write('app/sdk/usr/include/sdk.h', '#define ZERO 0');
  await box.output([box.env.CC, ...library, '-o', 'app/libn.dylib'], { env: { TMPDIR: box.directory } });
  const body = '#include <Mine/mine.h>\n#include <sdk.h>\nint main(void) { return n + ZERO; }';
  const options = '-arch arm64 -F frameworks -isysroot sdk libn.dylib';
  box.script('app/s', 'c', body);
  const byHand = await box.run(['shebang-run', 'explain', 'c', ...options.split(' '), 's'], { cwd: 'app' });
  expect(byHand).toMatchObject({ status: 0, stderr: '' });

  box.script('app/s', 'c', `// shebang-run: ${options.replace(/frameworks|sdk/g, '${SCRIPT_DIR}/$&')}\n${body}`);
  const exported = await box.run(['shebang-run', 'export', 'app/s', '--project', '-o', 'out']);
  expect(exported.status, exported.stderr).toBe(0);
  expect(box.read('out/Makefile')).toMatch(
    /^CFLAGS = .* -arch arm64 -F frameworks -isysroot sdk\nLDLIBS = libn\.dylib .*-rpath,@loader_path/,
  );
  await box.bash('rm -r app; TMPDIR=$PWD make -C out');
  expect(existsSync(box.path('out/s'))).toBe(true);
});
