import { readFileSync } from 'node:fs';
import { basename, join, relative, resolve } from 'node:path';
import type { Job } from '../../prepare/job.ts';
import type { Profile } from '../../profile/profile.ts';
import { attempt, listNames } from '../../system/files.ts';
import { matcherOf, patternOfGlob } from '../../system/name-patterns.ts';
import { splitQuoted } from '../../system/words.ts';
import { type BuiltProject, isCopy, type Project, withVariables } from '../tooling/project.ts';
import {
  buildScript,
  cannotConvert,
  compareInputs,
  differs,
  noteOutside,
  pathInside,
  programNameOf,
  withoutHead,
} from '../tooling/project-files.ts';
import { go } from './go.ts';
import { isLocal, readPackages } from './inputs/packages.ts';
import { withFoldersMoved } from './libraries/module-files.ts';
import { emptyModule, GoModules } from './libraries/modules.ts';
import { findAbove } from './libraries/workspace.ts';
import { isInUsersModule, readBlocks, readRequirements, splitOffSources } from './script/requirements.ts';

/** Above the package clause: what go.mod and go.sum now hold, and a constraint, except for its version of the language. */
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
  const embedded = embeddedNames([script.bytes.toString(), ...sources.map(read)]);
  const added = ['README.md', 'go.mod', 'go.sum', 'main.go'].find(
    (name) => embedded(name) && !job.probe.isFile(join(script.directory, name)),
  );
  if (added)
    throw cannotConvert(script, `it would embed the project's ${added}`, 'Name its files one by one, or by a folder.');
  const own = await buildScript(
    go,
    profile,
    job,
    (path) => embedded(path.replace(/\/.*/s, '')) || isOfPackage(path, script.directory),
  );
  const files = new Map(own.neighbours);
  const { mod, sum } =
    (await new GoModules(requirements, profile, job).find())?.result ?? (await emptyModule(profile, job));
  const moved = requirements.module.replacedByFolder.map(([, written]): [string, string] => {
    const folder = resolve(script.directory, written);
    const inside = pathInside(script, folder);
    return [folder, inside === undefined ? folder : `./${inside}`];
  });
  for (const source of sources) files.set(basename(source), { copyOf: source });
  const main = files.has('main.go') ? 'script.go' : 'main.go';
  const text = withoutHead(script).toString('latin1');
  const name = programNameOf(script);
  const program = [...files.keys()].some((path) => `${path}/`.startsWith(`${name}/`)) ? `${name}.out` : name;
  files.set(
    main,
    Buffer.from(
      text.replace(/^[\s\S]*?^package\s/m, (head) => head.replace(NO_LONGER_NEEDED, '')).replace(/^\n+/, ''),
      'latin1',
    ),
  );
  const renamed = mod.replace(/^module shebang-run-script$/m, `module example.com/${name.toLowerCase()}`);
  files.set('go.mod', withFoldersMoved(renamed, moved));
  if (sum) files.set('go.sum', sum);
  else files.delete('go.sum');
  const variables = {
    ...readBlocks(script).env,
    ...(findAbove('go.work', destination, job.probe) && { GOWORK: 'off' }),
  };
  const options = flags.map(({ text }) => text);
  // As in a run, files are named. A package would take in the C files beside it, and cannot be called `tool` or `log`.
  const built = [main, ...sources.map((source) => basename(source))];
  return {
    files,
    commands: [withVariables(variables, ['go', 'build', '-o', program, ...options, ...built]), [`./${program}`]],
    notes: noteOutside(moved.map(([, folder]) => folder).filter((folder) => folder.startsWith('/'))),
    trial: {
      variables: { ...requirements.variables, GOWORK: 'off' },
      unavailable:
        /(build|module) cache (is required|not found)|could not create module cache|failed to initialize build cache/,
      async compare(project) {
        const list = [
          'go',
          'list',
          '-deps',
          '-json=Dir,Standard,Module,GoFiles,CgoFiles,EmbedFiles',
          ...options,
          ...built,
        ];
        const { stdout } = await project.ask(withVariables(variables, list));
        const packages = readPackages(stdout).filter(isLocal);
        const sources = packages.flatMap(({ Dir, GoFiles = [], CgoFiles = [] }) =>
          [...GoFiles, ...CgoFiles].map((file) => join(Dir, file)),
        );
        const data = packages.flatMap(({ Dir, EmbedFiles = [] }) =>
          EmbedFiles.map((file) => relative(project.folder, join(Dir, file))),
        );
        const made = data.filter((file) => !file.startsWith('../') && !isCopy(files.get(file) ?? ''));
        return [
          ...compareInputs(sources, own, project.folder),
          ...made.map((file) => differs(`it embeds the project's own ${file}`)),
          ...(await compareSettings(own.program, program, project)),
        ];
      },
    },
  };
}

/** By what Go notes in each program: its modules, its options, and the defaults that its version of the language brings. */
async function compareSettings(ofScript: string, ofProject: string, { ask }: BuiltProject): Promise<string[]> {
  const [before = [], after = []] = await Promise.all(
    [ofScript, `./${ofProject}`].map(async (program): Promise<string[]> => {
      const { stdout } = await ask(['go', 'version', '-m', program]);
      // The project's own module is named anew, and only it may be under version control.
      const lines = stdout.match(/(?<=^\t(dep|build)\t)(?!vcs|.*\(devel\)).*/gm) ?? [];
      return lines.map((line) =>
        line
          .replace(/\th1:.*/, '')
          .trim()
          .replaceAll('\t', ' '),
      );
    }),
  );
  return [
    ...before.filter((line) => !after.includes(line)).map((line) => differs(`it lacks ${line}`)),
    ...after.filter((line) => !before.includes(line)).map((line) => differs(`it has ${line}`)),
  ];
}

/** Whether a package on the way to a file links or embeds it, so that it belongs to the project even as a binary. */
function isOfPackage(path: string, directory: string): boolean {
  const isEmbedded = (name: string, depth: number, names: readonly string[]): boolean => {
    const folder = join(directory, ...names.slice(0, depth));
    const sources = listNames(folder).filter((file) => file.endsWith('.go'));
    return embeddedNames(sources.map((file) => read(join(folder, file))))(name);
  };
  return path.endsWith('.syso') || path.split('/').some(isEmbedded);
}

function read(file: string): string {
  return attempt(() => readFileSync(file, 'utf8')) ?? '';
}

/** Whether a name in the folder of these sources is embedded, or is a folder on the way to what is. */
function embeddedNames(sources: readonly string[]): (name: string) => boolean {
  const lines = sources.flatMap((text) => text.match(/(?<=^\s*\/\/go:embed\s).*/gm) ?? []);
  const globs = lines.flatMap((line) => splitQuoted(line, '"`'));
  return matcherOf(globs.map((glob) => patternOfGlob(glob.replace(/^all:|\/.*/g, ''))));
}
