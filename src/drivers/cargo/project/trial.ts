import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { watchListed } from '../../../prepare/inputs/listed.ts';
import { attempt } from '../../../system/files.ts';
import { shellWords } from '../../../system/words.ts';
import type { Trial } from '../../tooling/project.ts';
import type { ScriptBuild } from '../../tooling/project-files.ts';
import { compareInputs, differs } from '../../tooling/project-files.ts';

/** What the project's build should do. */
interface Expected {
  readonly name: string;
  /** The path of the script's source in the project. */
  readonly main: string;
  readonly edition: unknown;
  readonly options: readonly string[];
}

export function cargoTrial(expected: Expected, built: ScriptBuild): Trial {
  return {
    variables: {
      ...{ CARGO_TERM_VERBOSE: 'true', CARGO_TERM_QUIET: null, CARGO_TERM_COLOR: 'never', RUSTUP_AUTO_INSTALL: '0' },
      ...{ CARGO_TARGET_DIR: 'target', CARGO_BUILD_BUILD_DIR: 'target', CARGO_BUILD_TARGET: null },
    },
    reportLine: /^\s+(Running|Compiling|Fresh) |^Caused by:$|process didn't exit successfully: `\S*rustc /,
    unavailable: /toolchain .* is not installed|failed to download|failed to create directory .*registry/,
    async compare({ folder, output, context }) {
      const list = attempt(() => readFileSync(join(folder, `target/release/${expected.name}.d`), 'utf8')) ?? '';
      const lacking = findLackingOptions(output.stderr, expected);
      return [
        ...compareInputs(watchListed({ text: list, directory: folder }, context), built, folder),
        ...(lacking.length > 0
          ? [differs(`rustc does not get ${shellWords(...lacking)}, as rustflags are set elsewhere too`)]
          : []),
      ];
    },
  };
}

/** The options that rustc did not get for the script's source, according to the output of a verbose cargo. */
export function findLackingOptions(stderr: string, { main, edition, options }: Expected): string[] {
  const call = stderr.split(/^\s+Running /m).findLast((text) => text.includes(` ${main} `)) ?? '';
  // Cargo quotes the words for a shell.
  const plain = (text: string): string => text.replace(/['\\]/g, '');
  // Cargo passes no option for 2015, which is rustc's default.
  const expected = [`--edition=${edition}`.replace('--edition=2015', ''), ...options];
  return expected.filter((word) => !plain(call).includes(plain(word)));
}
