import { splitWords } from '../invocation/split-words.ts';
import { type Profile, toolName } from '../profile/profile.ts';
import { Failure, STATUS } from '../system/failure.ts';
import { attempt, uniqueSuffix } from '../system/files.ts';
import { findProgram } from '../system/find-program.ts';
import type { Probe } from '../system/probe.ts';

export interface Tool {
  readonly program: string;
  /** The words after the program, as in `CC='gcc -m32'`. */
  readonly words: readonly string[];
}

/** The interpreter or compiler of a language. */
export function findTool(profile: Profile, probe: Probe): Tool {
  const { programVariable } = profile;
  const chosen = programVariable === undefined ? undefined : probe.variable(programVariable);
  if (chosen?.trim()) {
    const isOnePath = chosen.includes('/') && probe.isFile(chosen);
    const [name = '', ...words] = (!isOnePath && attempt(() => splitWords(chosen, () => undefined))) || [chosen];
    const program = findProgram([name], probe);
    if (program) return { program, words };
    const advice = `Correct or unset ${programVariable}.`;
    throw new Failure(`${name}: not found (${programVariable} names it)`, advice, STATUS.notFound);
  }
  return requireTool([toolName(profile), ...profile.alsoNamed], profile, probe);
}

/** Finds a program under any of its names, or fails with the first name and advice on installing the program. */
export function requireTool(names: readonly [string, ...string[]], profile: Profile, probe: Probe): Tool {
  const program = findProgram(names, probe);
  if (program) return { program, words: [] };
  throw new Failure(`${names[0]}: not found`, installAdvice(profile.install), STATUS.notFound);
}

/**
 * For use in a cache key. The real path counts, because a program such as gcc finds its other parts relative to that
 * path.
 */
export function toolIdentity({ program }: Tool, probe: Probe): string {
  return `${probe.realPath(program)} ${probe.identity(program)}`;
}

/**
 * A version manager's shim does not change when another version is selected, so each run asks the shim for its version.
 */
export function compilerIdentity(tool: Tool, directory: string, probe: Probe): string {
  if (!/(^|\/)shims\/[^/]+$/.test(tool.program)) return toolIdentity(tool, probe);
  probe.markUncacheable(`${tool.program} is a version manager's shim, which may pick another version unseen`);
  const { spawnSync } = process.getBuiltinModule('node:child_process');
  const ask = (word: string): string | undefined => {
    const options = { cwd: directory, env: probe.context.variables, encoding: 'utf8' } as const;
    const { status, stdout, stderr } = spawnSync(probe.absolute(tool.program), [word], options);
    return status === 0 ? stdout + stderr : undefined;
  };
  return `${toolIdentity(tool, probe)} ${ask('--version') ?? ask('version') ?? uniqueSuffix()}`;
}

/** `install` maps package managers to package names; `otherwise` is advice for systems that lack the package. */
export function installAdvice({ otherwise, ...install }: Profile['install']): string {
  const commands = Object.entries(install).map(([manager, name]) =>
    manager === 'brew' ? `brew install ${name}` : `sudo ${manager} install ${name}`,
  );
  if (commands.length === 0) return otherwise ?? 'Install it, or add its folder to PATH.';
  return `Install it: ${commands.join(', or ')}${otherwise ? `. ${otherwise}` : ''}`;
}
