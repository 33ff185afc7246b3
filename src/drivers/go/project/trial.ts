import { join, relative } from 'node:path';
import type { Variables } from '../../../system/process-context.ts';
import { type BuiltProject, isCopy, type Project, withVariables } from '../../tooling/project.ts';
import type { ScriptBuild } from '../../tooling/project-files.ts';
import { compareInputs, differs } from '../../tooling/project-files.ts';
import { isLocal, readPackages } from '../inputs/packages.ts';

/** How a project is built. */
interface ProjectBuild {
  readonly files: Project['files'];
  readonly program: string;
  readonly variables: Variables;
  /** The script's options for Go, and then the source files. */
  readonly words: readonly string[];
}

/** Returns a note for each difference between the project's build and the script's own. */
export async function compareBuilds(build: ProjectBuild, own: ScriptBuild, project: BuiltProject): Promise<string[]> {
  const list = ['go', 'list', '-deps', '-json=Dir,Standard,Module,GoFiles,CgoFiles,EmbedFiles', ...build.words];
  const { stdout } = await project.ask(withVariables(build.variables, list));
  const packages = readPackages(stdout).filter(isLocal);
  const sources = packages.flatMap(({ Dir, GoFiles = [], CgoFiles = [] }) =>
    [...GoFiles, ...CgoFiles].map((file) => join(Dir, file)),
  );
  const data = packages.flatMap(({ Dir, EmbedFiles = [] }) =>
    EmbedFiles.map((file) => relative(project.folder, join(Dir, file))),
  );
  const made = data.filter((file) => !file.startsWith('../') && !isCopy(build.files.get(file) ?? ''));
  const describe = async (program: string): Promise<string> =>
    (await project.ask(['go', 'version', '-m', program])).stdout;
  return [
    ...compareInputs(sources, own, project.folder),
    ...made.map((file) => differs(`it embeds the project's own ${file}`)),
    ...compareSettings(...(await Promise.all([describe(own.program), describe(`./${build.program}`)]))),
  ];
}

/** Compares two outputs of `go version -m`: the modules, the options, and the defaults of the language version. */
export function compareSettings(ofScript: string, ofProject: string): string[] {
  const [before = [], after = []] = [ofScript, ofProject].map((stdout) => {
    // Skip the main module and the `vcs` lines: the project's module has a new name, and only the project may be under
    // version control.
    const lines = stdout.match(/(?<=^\t(dep|build)\t)(?!vcs|.*\(devel\)).*/gm) ?? [];
    return lines.map((line) =>
      line
        .replace(/\th1:.*/, '')
        .trim()
        .replaceAll('\t', ' '),
    );
  });
  return [
    ...before.filter((line) => !after.includes(line)).map((line) => differs(`it lacks ${line}`)),
    ...after.filter((line) => !before.includes(line)).map((line) => differs(`it has ${line}`)),
  ];
}
