import { basename } from 'node:path';
import { checksumMismatch, outdatedLock } from '../../../script/lock-file.ts';
import type { Script } from '../../../script/read-script.ts';
import { LocatedFailure } from '../../../script/word.ts';
import type { Failure } from '../../../system/failure.ts';
import { blamesNetwork } from '../../../system/network.ts';
import { type EmbeddedManifest, lineOf } from '../script/embedded-manifest.ts';
import { PLACEHOLDER_NAME } from './cargo-lock.ts';

/** Turns what cargo says about the package that we made into a failure at the script's own line. */
export function explainFailure(output: string, isLocked: boolean, embedded: EmbeddedManifest, script: Script): Failure {
  // Cargo's source excerpts are removed, because they would show our generated manifest, not the script's.
  const message = output
    .slice(Math.max(0, output.search(/^error\b/m)))
    .replace(/^\s*(-->|\d* *\|).*/gm, '')
    .replace(/^error: /, '')
    .replace('manifest at `./Cargo.toml`', 'the manifest')
    .replace(/\s*Caused by:/g, ':')
    .replace(/\s+/g, ' ')
    .trim();
  const mismatch = /checksum (?:for|of) `([^`]+)`/.exec(message)?.[1];
  if (isLocked && mismatch) return checksumMismatch(script, mismatch.replace(/ \(.*/, ''));
  if (isLocked && /failed to parse lock file/.test(message)) return outdatedLock(script, 'cargo needs other crates');
  const excerpted = [...output.matchAll(/^\s*\d+ \| ([\w-]+)/gm)];
  const names = [...message.matchAll(/`([\w-]+)[^`]*`/g), ...excerpted].map(([, name = '']) => name);
  // Names and paths are removed, because a crate called `x509` or `timeout` would look like a network failure.
  const causes = output
    .split(/^Caused by:/m)
    .slice(1)
    .join('')
    .replace(/`[^`]*`|\S*\/\S*/g, '');
  const placeholder = new RegExp(`package \`${PLACEHOLDER_NAME}[^\`]*\``, 'g');
  return new LocatedFailure(
    { path: script.path, line: lineOf(embedded, names) },
    `cargo failed: ${message.replace(placeholder, () => basename(script.path))}`,
    blamesNetwork(causes) || /--offline|offline mode/.test(message)
      ? "Check the network, and the proxy and offline settings in cargo's config.toml and on line 1."
      : "Correct the manifest, or cargo's config.toml if the message names it.",
  );
}
