import { checksumMismatch, outdatedLock } from '../../../script/lock-file.ts';
import type { Script } from '../../../script/read-script.ts';
import type { SourceLine } from '../../../script/warning.ts';
import { LocatedFailure } from '../../../script/word.ts';
import type { Failure } from '../../../system/failure.ts';
import { blamesNetwork } from '../../../system/network.ts';
import type { Requirements } from '../script/requirements.ts';

/** `tidy` completes go.mod and go.sum. The other tasks only download what those files name, and check the checksums. */
export type Task = 'tidy' | 'download' | 'verify';

/** Turns what Go says about the module that we made into a failure at the user's own line. */
export function explainFailure(output: string, task: Task, requirements: Requirements, script: Script): Failure {
  const message = output
    .replace(/^go: (downloading|finding|found) .*|SECURITY ERROR[\s\S]*/gm, '')
    .replace(/^go: |^\S*imports\.go:[\d:]+ |\S+ imports\s/gm, '')
    .replace(/\s+/g, ' ')
    .trim();
  const mismatch = /(?:verifying )?(\S+?(?: v\S+)?): (?:checksum mismatch|(?:dir|zip) has been modified)/.exec(
    message,
  )?.[1];
  if (task === 'verify' && mismatch) return checksumMismatch(script, mismatch);
  const isIncomplete =
    /missing go\.sum entry|updates to go\.mod needed|no required module|but not required|-mod=readonly/;
  if (task === 'verify' && isIncomplete.test(message)) return outdatedLock(script, message);
  if (task === 'verify' && message.includes('errors parsing')) return outdatedLock(script, message, '--update');
  const { path, line } = placeOf(message, requirements) ?? { path: script.path, line: 1 };
  return new LocatedFailure({ path, line }, `Go failed: ${message}`, adviceFor(message));
}

function adviceFor(message: string): string {
  if (message.includes('GOPROXY=off')) return 'Check the import, or unset GOPROXY=off so that Go may download it.';
  // Paths are removed, because a package called `x509` or `timeout` would look like a network failure.
  if (blamesNetwork(message.replace(/\S*\/\S*/g, ''))) return 'Check the import, the network, and GOPROXY.';
  if (/permission denied|read-only file system/.test(message))
    return 'Point GOMODCACHE and GOCACHE at folders that you may write.';
  if (/requires go/.test(message)) return 'Install a newer Go, or require an older version of the module.';
  return 'Correct the import, or the go.mod or go.sum block.';
}

/** The line of the go.mod block that the message names or quotes, or else the import that the message is about. */
function placeOf(message: string, { mod, module, imports: direct, indirect }: Requirements): SourceLine | undefined {
  const imports = [...direct, ...indirect];
  const named = Number(/(?<!\/)go\.mod:(\d+)/.exec(message)?.[1]);
  if (mod && named) return { path: mod.path, line: mod.line + named };
  const paths = message.split(/[\s:@]+/).filter((word) => word.includes('/'));
  const isNamed = ({ name }: { name: string }): boolean =>
    paths.some((path) => `${name}/`.startsWith(`${path}/`) || path.startsWith(`${name}/`));
  const required = module.required.find(isNamed);
  const index = required && mod?.text.split('\n').findIndex((line) => line.includes(required.name));
  if (mod && index !== undefined) return { path: mod.path, line: mod.line + 1 + index };
  return imports.find(({ name }) => paths.includes(name)) ?? imports.find(isNamed) ?? mod ?? imports[0];
}
