import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { findTool, type Tool } from '../../prepare/find-tool.ts';
import { loadBuiltIn } from '../../profile/catalog.ts';
import { fill } from '../../profile/placeholders.ts';
import { Failure } from '../../system/failure.ts';
import { attempt } from '../../system/files.ts';
import {
  BUILD_ID,
  INSTALL_DIRECTORY,
  IS_STANDALONE,
  listAssets,
  PLANNER_FILE,
  readAsset,
} from '../../system/installation.ts';
import { Probe } from '../../system/probe.ts';
import type { ProcessContext } from '../../system/process-context.ts';
import { inTemporaryFolder } from './temporary-folder.ts';

export function findCompiler(context: ProcessContext): Tool | undefined {
  const c = loadBuiltIn('c');
  return c && attempt(() => findTool(c, new Probe(context)));
}

/** Compiles the native launcher for this installation. */
export function compileLauncher(output: string, context: ProcessContext): void {
  const compiler = findCompiler(context);
  if (!compiler) {
    throw new Failure(
      'no C compiler was found',
      'Scripts still run, through Node. Install cc or set CC, then run `shebang-run setup`.',
    );
  }
  inTemporaryFolder(context.variables, (directory) => {
    const words = ['-O2', ...definitions(), '-o', output, ...writeSources(directory)];
    const compile = (linking: readonly string[]): { status: number | null; stderr: string | null } =>
      spawnSync(compiler.program, [...compiler.words, ...linking, ...words], {
        env: context.variables,
        encoding: 'utf8',
      });
    // A static program starts sooner, but not every system can link one.
    if (compile(['-static', '-s']).status === 0) return;
    const { status, stderr } = compile([]);
    if (status === 0) return;
    const complaint = stderr?.split('\n').find((line) => /error|cannot/.test(line)) ?? stderr?.trim() ?? '';
    throw new Failure(
      `${compiler.program} cannot compile the launcher: ${complaint}`,
      'Scripts still run, through Node. Set CC to another compiler.',
    );
  });
}

function definitions(): string[] {
  const constants = {
    BUILD_ID,
    INSTALL_DIRECTORY,
    PLANNER: basename(PLANNER_FILE),
    NODE: IS_STANDALONE ? '' : process.execPath,
  };
  return Object.entries(constants).map(([name, text]) => fill('-D{name}="{text:c}"', { name, text }));
}

/**
 * Writes the launcher's sources, which the standalone build has only inside its executable. Returns the files to
 * compile.
 */
function writeSources(directory: string): string[] {
  const paths = listAssets('launch/native').map((asset) => {
    const path = join(directory, basename(asset));
    writeFileSync(path, readAsset(asset));
    return path;
  });
  return paths.filter((path) => path.endsWith('.c'));
}
