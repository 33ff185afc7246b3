import { basename, join, resolve } from 'node:path';
import type { Job } from '../../../prepare/job.ts';
import type { Profile } from '../../../profile/profile.ts';
import type { Script } from '../../../script/read-script.ts';
import { type Project, withVariables } from '../../tooling/project.ts';
import {
  buildScript,
  cannotConvert,
  noteOutside,
  pathInside,
  programNameOf,
  withoutHead,
} from '../../tooling/project-files.ts';
import { go } from '../go.ts';
import { withFoldersMoved } from '../libraries/module-files.ts';
import { emptyModule, GoModules } from '../libraries/modules.ts';
import { findAbove } from '../libraries/workspace.ts';
import type { Requirements } from '../script/requirements.ts';
import { isInUsersModule, readBlocks, readRequirements, splitOffSources } from '../script/requirements.ts';
import { embeddedNames, isOfPackage, readSource } from './embedded.ts';
import { compareBuilds } from './trial.ts';

/**
 * What is removed above the package clause: the go.mod and go.sum blocks, and the `//go:build` line. A line that sets
 * the language version, such as `//go:build go1.21 && ignore`, only loses its `ignore`.
 */
const NO_LONGER_NEEDED =
  /^\s*\/\/\s*(go\.(?:mod|sum)) >>>[\s\S]*?<<< \1[^\n]*\n|^\/\/go:build (?!.*\bgo1\.).*\n|(?<=^\/\/go:build .*)( && ignore\b|(?<= )ignore && )/gm;

/** A module whose one program is the script. */
export async function goProject(profile: Profile, job: Job, destination: string): Promise<Project> {
  const { script } = job;
  const requirements = await readRequirements(profile, job);
  if (isInUsersModule(requirements, job)) {
    const advice = `Remove its line 1, and move it to cmd/${programNameOf(script)}/main.go there.`;
    throw cannotConvert(script, 'it is in a Go module or workspace already', advice);
  }
  const { flags, sources } = splitOffSources(job);
  const embedded = embeddedNames([script.bytes.toString(), ...sources.map(readSource)]);
  refuseToEmbedAddedFiles(embedded, job);
  const own = await buildScript(
    go,
    profile,
    job,
    (path) => embedded(path.replace(/\/.*/s, '')) || isOfPackage(path, script.directory),
  );
  const files = new Map(own.neighbours);
  const { mod, sum } =
    (await new GoModules(requirements, profile, job).find())?.result ?? (await emptyModule(profile, job));
  const moved = moveReplacements(requirements, script);
  for (const source of sources) files.set(basename(source), { copyOf: source });
  const main = files.has('main.go') ? 'script.go' : 'main.go';
  const name = programNameOf(script);
  const program = [...files.keys()].some((path) => `${path}/`.startsWith(`${name}/`)) ? `${name}.out` : name;
  files.set(main, mainSourceOf(script));
  const renamed = mod.replace(/^module shebang-run-script$/m, `module example.com/${name.toLowerCase()}`);
  files.set('go.mod', withFoldersMoved(renamed, moved));
  if (sum) files.set('go.sum', sum);
  else files.delete('go.sum');
  const variables = {
    ...readBlocks(script).env,
    ...(findAbove('go.work', destination, job.probe) && { GOWORK: 'off' }),
  };
  // As in a run, the files are listed by name. A package build would include the C files in the folder, and a package
  // cannot be called `tool` or `log`.
  const words = [...flags.map(({ text }) => text), main, ...sources.map((source) => basename(source))];
  return {
    files,
    commands: [withVariables(variables, ['go', 'build', '-o', program, ...words]), [`./${program}`]],
    notes: noteOutside(moved.map(([, folder]) => folder).filter((folder) => folder.startsWith('/'))),
    trial: {
      variables: { ...requirements.variables, GOWORK: 'off' },
      unavailable:
        /(build|module) cache (is required|not found)|could not create module cache|failed to initialize build cache/,
      compare: (project) => compareBuilds({ files, program, variables, words }, own, project),
    },
  };
}

export function refuseToEmbedAddedFiles(embedded: (name: string) => boolean, { script, probe }: Job): void {
  const added = ['README.md', 'go.mod', 'go.sum', 'main.go'].find(
    (name) => embedded(name) && !probe.isFile(join(script.directory, name)),
  );
  if (added)
    throw cannotConvert(script, `it would embed the project's ${added}`, 'Name its files one by one, or by a folder.');
}

/** For each folder in a `replace` line, its absolute path and the path that the project's go.mod gives it. */
export function moveReplacements({ module }: Requirements, script: Script): [from: string, to: string][] {
  return module.replacedByFolder.map(([, written]) => {
    const folder = resolve(script.directory, written);
    const inside = pathInside(script, folder);
    return [folder, inside === undefined ? folder : `./${inside}`];
  });
}

export function mainSourceOf(script: Script): Buffer {
  const text = withoutHead(script).toString('latin1');
  const trimmed = text.replace(/^[\s\S]*?^package\s/m, (head) => head.replace(NO_LONGER_NEEDED, ''));
  return Buffer.from(trimmed.replace(/^\n+/, ''), 'latin1');
}
