import { join } from 'node:path';
import type { Probe } from '../../../system/probe.ts';

/** Homebrew's prefix on a Mac with Apple's processor, on a Mac with Intel's, and on Linux. */
const PREFIXES = ['/opt/homebrew', '/usr/local', '/home/linuxbrew/.linuxbrew'];
/** Where the JDK is below a formula's folder, on macOS and on Linux. */
const HOMES = ['libexec/openjdk.jdk/Contents/Home', 'libexec'];

/**
 * Homebrew keeps its JDKs off PATH. The newest comes first: `openjdk`, then versioned formulas such as `openjdk@21`.
 */
export function homebrewJdkHomes(probe: Probe): string[] {
  const chosen = probe.variable('HOMEBREW_PREFIX');
  const releaseOf = (formula: string): number => Number(/@(\d+)$/.exec(formula)?.[1] ?? Number.MAX_SAFE_INTEGER);
  return (chosen ? [chosen] : PREFIXES)
    .flatMap((prefix) => probe.listMatching(join(prefix, 'opt'), ['openjdk', 'openjdk@*']))
    .sort((one, other) => releaseOf(other) - releaseOf(one))
    .flatMap(
      (formula) => HOMES.map((home) => join(formula, home)).find((home) => probe.watch(join(home, 'release'))) ?? [],
    )
    .map((home) => probe.realPath(home) ?? home);
}
