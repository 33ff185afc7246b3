import { statSync } from 'node:fs';
import { expect, test } from 'vitest';
import { listFilesBelow } from '../../src/system/files.ts';
import { isolatedSandbox, listingScript, publish } from '../support/maven.ts';
import { sandboxFor } from '../support/sandbox.ts';

async function expectReadableByAll(box, command, folder) {
  expect(await box.bash(`umask 022; ${command}`)).toMatchObject({ status: 0 });
  const files = listFilesBelow(box.path(folder)).filter((file) => /\.(jar|pom|crate|zip|go)$/.test(file));
  expect(files).not.toEqual([]);
  expect(files.filter((file) => (statSync(file).mode & 0o044) !== 0o044)).toEqual([]);
}

test("Maven's downloads have the modes that Maven gives", async (context) => {
  const box = await isolatedSandbox(context);
  publish(box, 'a:1');
  listingScript(box, 's', '//DEPS test:a:1');
  await expectReadableByAll(box, './s', '.m2/repository/test');
});

test("cargo's downloads have the modes that cargo gives", async (context) => {
  const box = sandboxFor(context, 'native', 'cargo');
  await box.bash('mkdir home; cp "${CARGO_HOME:-$HOME/.cargo}"/config* home');
  box.env.CARGO_HOME = box.path('home');
  box.script('s', 'rust', '---\n[dependencies]\nitoa = "=1.0.11"\n---\nfn main() {}');
  await expectReadableByAll(box, './s', 'home/registry');
});

test("Go's downloads have the modes that Go gives", async (context) => {
  const box = sandboxFor(context, 'native', 'go');
  Object.assign(box.env, { GOMODCACHE: box.path('modules'), GOFLAGS: '-modcacherw' });
  box.script('s', 'go', 'package main\nimport _ "github.com/google/uuid"\nfunc main() {}');
  await expectReadableByAll(box, 'shebang-run lock s', 'modules/github.com');
});
