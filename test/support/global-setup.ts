import { execFileSync } from 'node:child_process';
import { chmodSync, mkdirSync, mkdtempSync, realpathSync, symlinkSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { installCopy } from './install.ts';
import { NODE_24, which } from './programs.ts';

/** Installs the build once for each launcher, in a folder that also holds every test's files. */
export default function setUp({ provide, vitest }) {
  const top = realpathSync(mkdtempSync(join(tmpdir(), 'shebang-run-test-')));
  // As on a Mac, where /tmp is a link to /private/tmp.
  const [root, linkedRoot] = [join(top, 'private/tmp'), join(top, 'tmp')];
  mkdirSync(root, { recursive: true });
  symlinkSync('private/tmp', linkedRoot);
  for (const folder of [top, dirname(root), root]) chmodSync(folder, 0o755);
  const [node, execve, native] = ['node', 'execve', 'native'].map((name) => installCopy(join(root, name)));
  symlinkSync(process.execPath, join(node, 'node'));
  symlinkSync(NODE_24, join(execve, 'node'));
  // The quick tests start no JVM, and preparing one is most of a setup's time.
  const env = { ...process.env, ...(vitest.config.mode === 'quick' && { JAVA_HOME: join(root, 'no-jdk') }) };
  if (which('cc')) execFileSync(join(native, 'shebang-run'), ['setup'], { stdio: 'pipe', env });
  provide('root', root);
  provide('linkedRoot', linkedRoot);
  // Vitest is still stopping the last worker. If this blocked for long, it would take that worker for hung.
  return () => rm(top, { recursive: true, force: true });
}
