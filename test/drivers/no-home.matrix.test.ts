// As in containers and systemd units. The contract suite has the same point for scripts without libraries.
import { dirname } from 'node:path';
import { expect, test } from 'vitest';
import { UNOPTIMISED_GO } from '../support/go.ts';
import { needRoot, withMounts } from '../support/mounts.ts';
import { which } from '../support/programs.ts';
import { sandboxFor } from '../support/sandbox.ts';

const SCRIPTS = {
  // Each user compiles Go's standard packages anew, so this one needs few.
  go: 'package main\nimport ("syscall"; _ "github.com/inconshreveable/mousetrap")\nfunc main() { syscall.Write(1, []byte("16")) }',
  rust: '---\n[dependencies]\nitoa = "=1.0.11"\n---\nfn main() { print!("{}", itoa::Buffer::new().format(16)) }',
  c: '// shebang-run: --pkg zlib\n#include <stdio.h>\n#include <zlib.h>\nint main(void) { printf("%d", MAX_WBITS + !!zlibVersion()); }',
};
/** Downloads may need these, wherever the tests run. */
const FOR_NETWORK = /^(\w+_proxy|GO(PROXY|SUMDB)|SSL_CERT_\w+|CARGO_(HTTP|REGISTRIES|SOURCE)_\w+)$/i;

test.for(Object.keys(SCRIPTS))('a first run in %s gets its libraries without a home', async (language, context) => {
  needRoot(context);
  const box = sandboxFor(context, 'native', 'go', 'cargo', 'pkg-config');
  box.script('s', language, SCRIPTS[language]);
  const network = Object.entries(process.env).filter(([name]) => FOR_NETWORK.test(name));
  const PATH = [box.bin, box.path('rust/bin'), dirname(which('go')), '/usr/bin', '/bin'].join(':');
  box.write(
    'variables',
    Object.entries({ ...Object.fromEntries(network), ...UNOPTIMISED_GO, PATH, TMPDIR: box.path('tmp') })
      .map((pair) => `${pair.join('=')}\0`)
      .join(''),
  );
  // A toolchain in root's home is of no use to another user.
  const code = `set -e; chmod 755 .; mkdir rust; mkdir -m 1777 tmp; mount --bind "$(rustc --print sysroot)" rust
mapfile -d '' variables <variables
as() { setpriv --reuid="$1" --regid="$1" --clear-groups env -i "\${variables[@]}" "\${@:2}"; }
as 54321 ./s; as 65534 HOME=/ ./s
as 54321 shebang-run cache clean 2>/dev/null; ls tmp/shebang-run-54321/entries`;
  expect(await withMounts(context, box, code)).toMatchObject({ status: 0, stdout: '1616', stderr: '' });
});
