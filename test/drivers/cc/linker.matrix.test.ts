import { expect, test } from 'vitest';
import { sandboxFor } from '../../support/sandbox.ts';

async function expectFollowsArchive(box, script) {
  for (const n of ['1', '2']) {
    await box.bash(
      'mkdir -p "a (b)" && cd "a (b)" && echo "int n(void) { return $1; }" | cc -c -x c - -o n.o && ar rcs libn.a n.o',
      n,
    );
    expect(await box.run([script], { env: { LIBRARY_PATH: box.path('a (b)') } })).toMatchObject({
      status: Number(n),
      stdout: '',
      stderr: '',
    });
  }
}

test.for(['bfd', 'gold', 'lld', 'mold'])('a changed archive is linked again by %s', async (linker, context) => {
  const box = sandboxFor(context, 'native', 'ar', `ld.${linker}`);
  await expectFollowsArchive(
    box,
    box.script('s', 'c', `// shebang-run: -fuse-ld=${linker} -ln\nint n(void);\nint main(void) { return n(); }`),
  );
});

test('a changed archive is linked again by rustc', async (context) => {
  const box = sandboxFor(context, 'native', 'ar', 'rustc');
  const body = `// shebang-run: -L 'native=a (b)'\n#[link(name = "n", kind = "static")] extern "C" { fn n() -> i32; }\nfn main() { std::process::exit(unsafe { n() }) }`;
  await expectFollowsArchive(box, box.script('s', 'rust', body));
});
