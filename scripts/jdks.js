// The JDKs that the linter, the tests and the benchmark run on.
import { existsSync, readdirSync, readFileSync, realpathSync } from 'node:fs';
import { join } from 'node:path';

/** @returns {{ home: string, release: number }[]} Every JDK of release 17 or later under /usr/lib/jvm or on PATH, oldest first. */
export function installedJdks() {
  const listed = existsSync('/usr/lib/jvm')
    ? readdirSync('/usr/lib/jvm').map((name) => `/usr/lib/jvm/${name}/bin`)
    : [];
  const homes = [...listed, ...(process.env.PATH ?? '').split(':')]
    .map((folder) => join(folder, 'jshell'))
    .filter((tool) => existsSync(tool))
    .map((tool) => join(realpathSync(tool), '../..'))
    .filter((home) => existsSync(`${home}/release`));
  return [...new Set(homes)]
    .map((home) => ({
      home,
      release: Number(/JAVA_VERSION="(\d+)/.exec(readFileSync(`${home}/release`, 'utf8'))?.[1]),
    }))
    .filter(({ release }) => release >= 17)
    .sort((one, other) => one.release - other.release);
}
