import { basename, join } from 'node:path';
import { type BuildContext, ensureEntry } from '../../../cache/entries.ts';
import { askOnce } from '../../../prepare/ask-tool.ts';
import type { CompilerRun } from '../../../prepare/compiler-run.ts';
import { compilerIdentity, findTool } from '../../../prepare/find-tool.ts';
import { describeDeclaredInputs } from '../../../prepare/inputs/declared.ts';
import type { Job } from '../../../prepare/job.ts';
import { buildVariables } from '../../../prepare/tool-variables.ts';
import type { Profile } from '../../../profile/profile.ts';
import { otherToolOfScript } from '../../../script/first-line.ts';
import { Failure, STATUS } from '../../../system/failure.ts';
import { homeOf } from '../../../system/home.ts';
import type { Probe } from '../../../system/probe.ts';
import { runTool, type ToolResult } from '../../../system/run-tool.ts';

export interface Toolchain {
  /** What `rustc -vV` says. */
  readonly version: string;
  readonly host: string;
  readonly newestEdition: string;
  /** The folder of its standard library. */
  readonly libraries: string;
  /** The variables that line 1 sets, and RUSTUP_TOOLCHAIN if line 1 names an installed toolchain. */
  readonly variables: Readonly<Record<string, string>>;
  /** For the cache key: the settings that choose the toolchain, and the settings that the toolchain obeys. */
  readonly settings: string;
}

/**
 * The toolchain that line 1 asks for, if it is installed. Otherwise, the toolchain that rustup picks in the script's
 * folder.
 */
export async function findToolchain(profile: Profile, { script, probe }: Job): Promise<Toolchain> {
  const rustc = findTool(profile, probe);
  const tool = otherToolOfScript(script);
  const installed = tool?.toolchain && findInstalled(tool.toolchain, probe);
  const { RUSTUP_TOOLCHAIN, ...ofLine } = tool?.variables ?? {};
  const chosen = installed || (RUSTUP_TOOLCHAIN && findInstalled(RUSTUP_TOOLCHAIN, probe));
  const variables = { ...ofLine, ...(chosen && { RUSTUP_TOOLCHAIN: chosen }) };
  const folders = { script: script.directory, working: script.directory };
  const settings = profile.build ? describeDeclaredInputs(profile.build, folders, probe).key : '';
  const build = async (context: BuildContext): Promise<Toolchain> => {
    const ask = async (...words: readonly string[]): Promise<string> => {
      const { interruption } = context;
      const { succeeded, stdout, stderr } = await runTool({
        program: probe.absolute(rustc.program),
        words: [...rustc.words, ...words],
        variables: buildVariables(context, variables),
        directory: script.directory,
        interruption,
      });
      if (!succeeded)
        throw new Failure(`${rustc.program} failed: ${stderr.trim()}`, 'Check the Rust toolchain.', STATUS.cannotRun);
      return stdout;
    };
    const [version, help, folder] = await Promise.all([ask('-vV'), ask('--help'), ask('--print', 'target-libdir')]);
    watchStandardLibrary(folder.trim(), context.inputs);
    return { version, ...readRustcFacts(version, help), libraries: folder.trim(), variables, settings };
  };
  const identity = compilerIdentity(rustc, script.directory, probe);
  const key = ['rust toolchain', script.directory, identity, settings, JSON.stringify(variables)];
  return (await ensureEntry({ activity: 'asking rustc', key, build }, probe)).result;
}

/** Reads the output of `rustc -vV` and `rustc --help`. An older help only lists the editions: `--edition 2018|2021`. */
export function readRustcFacts(version: string, help: string): Pick<Toolchain, 'host' | 'newestEdition'> {
  const editions = /--edition\W+([\d|]+)/.exec(help)?.[1]?.match(/\d{4}/g) ?? [];
  const newestEdition = /latest\s+stable\s+edition\s+is\s+(\d{4})/.exec(help)?.[1] ?? editions.at(-1) ?? '2021';
  return { host: /^host: (\S+)/m.exec(version)?.[1] ?? '', newestEdition };
}

/** Asks rustc for the folder of its standard library, for a script without a manifest. */
export function askForStandardLibrary({ ask, identity, context }: CompilerRun): Promise<ToolResult> {
  return askOnce(['target-libdir', identity], context, async ({ inputs }) => {
    const asked = await ask(['--print', 'target-libdir']);
    if (asked.succeeded) watchStandardLibrary(asked.stdout.trim(), inputs);
    else inputs.markUncacheable('rustc does not say where its library is');
    return asked;
  });
}

/** The library's file names contain the compiler's hash, so an in-place update changes the folder's stamp. */
export function watchStandardLibrary(folder: string, probe: Probe): void {
  probe.watch(folder);
}

/** Looks in rustup's folder and does not ask rustup, which would download a missing toolchain. */
export function findInstalled(wanted: string, probe: Probe): string | undefined {
  const home = probe.variable('RUSTUP_HOME') || join(homeOf({ HOME: probe.variable('HOME') }) ?? '/', '.rustup');
  const names = probe.list(join(home, 'toolchains'), '').map((path) => basename(path));
  // `nightly` matches `nightly-x86_64-unknown-linux-gnu`, but not `nightly-2024-01-01-x86_64-unknown-linux-gnu`.
  return names.find(
    (name) => name === wanted || (name.startsWith(`${wanted}-`) && !/^\d{4}-/.test(name.slice(wanted.length + 1))),
  );
}
