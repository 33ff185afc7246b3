import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { type BuildContext, ensureEntry, ensureFile } from '../cache/entries.ts';
import { fill, fillWords, type Values } from '../profile/placeholders.ts';
import type { Profile, Resource } from '../profile/profile.ts';
import { readResource } from '../profile/read-resource.ts';
import { Failure } from '../system/failure.ts';
import { assetPath } from '../system/installation.ts';
import type { Probe } from '../system/probe.ts';
import { runTool } from '../system/run-tool.ts';
import { type Tool, toolIdentity } from './find-tool.ts';
import type { Job } from './job.ts';

/** A path from which the interpreter can read the prelude. Only inline text has placeholders. */
export async function placePrelude(prelude: Resource, profile: Profile, values: Values, job: Job): Promise<string> {
  const shipped = 'asset' in prelude ? assetPath(prelude.asset) : undefined;
  if (shipped !== undefined) return shipped;
  const text = readResource(prelude, profile, job.probe);
  const [name, content] =
    'text' in prelude
      ? [`prelude${profile.extensions[0] ?? ''}`, fill(text, values)]
      : [basename('file' in prelude ? prelude.file : prelude.asset), text];
  return ensureFile(name, Buffer.from(content), job.script.path, job.probe);
}

/** Has the interpreter turn its prelude into a form that it loads faster. All scripts share the result. */
export async function compilePrelude(prelude: string, profile: Profile, tool: Tool, probe: Probe): Promise<string> {
  const [, ...words] = profile.compilePrelude ?? [];
  const build = async ({ directory, interruption }: BuildContext): Promise<string> => {
    const output = join(directory, 'prelude');
    const { succeeded, stdout, stderr } = await runTool({
      program: probe.absolute(tool.program),
      words: [...tool.words, ...fillWords(words, { prelude, output }, [])],
      variables: probe.context.variables,
      directory,
      interruption,
    });
    if (succeeded) return output;
    const problem = `${tool.program} cannot compile the prelude of ${profile.name}: ${(stdout + stderr).trim()}`;
    throw new Failure(problem, 'Check the interpreter, and the free space in the cache.');
  };
  const key = ['prelude', JSON.stringify([words, tool]), toolIdentity(tool, probe), readFileSync(prelude)];
  return (await ensureEntry({ activity: `setting up ${profile.name}, once`, key, build }, probe)).result;
}

/** A path from which a program can read a file of a built-in language, such as `ocaml/compile.ml`. */
export function placeAsset(file: string, profile: Profile, job: Job): Promise<string> {
  return placePrelude({ asset: `languages/${file}` }, profile, {}, job);
}
