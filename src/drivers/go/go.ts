import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { prepareByProfile } from '../../prepare/by-profile.ts';
import { type Job, optionTexts } from '../../prepare/job.ts';
import { fill } from '../../profile/placeholders.ts';
import type { Build, Profile } from '../../profile/profile.ts';
import { ancestorsOf } from '../../system/files.ts';
import type { Driver } from '../driver.ts';
import { exportProgram, plain } from '../plain.ts';
import { requirementsIn } from './module-files.ts';
import { GoModules, type Needs } from './modules.ts';
import { type Import, readBlock, readThirdPartyImports, readVariables } from './source.ts';

const PROCESSORS: Readonly<Record<string, string>> = { x64: 'amd64', arm64: 'arm64' };

/** Gives a script that stands in no module one of its own. */
export const go: Driver = {
  locate: plain.locate,
  check(profile, job) {
    readNeeds(job);
    return plain.check(profile, job);
  },
  async prepare(profile, job) {
    const { enclosing, ...needs } = readNeeds(job);
    const module = await new GoModules(needs, profile, job).find();
    const identities = enclosing.map((file) => `${file} ${job.probe.identity(file)}`);
    const build = profile.build && {
      ...(module ? inModule(profile.build, module.directory) : profile.build),
      identities,
      variables: needs.variables,
    };
    return {
      ...(await prepareByProfile({ ...profile, build }, job)),
      libraries: requirementsIn(module?.result.mod ?? ''),
    };
  },
  export: (profile, job) => exportProgram(go, profile, job),
  libraries: (profile: Profile, job: Job) => new GoModules(readNeeds(job), profile, job),
};

/** `enclosing` has the go.mod and go.work files above the script, where those count. */
function readNeeds(job: Job): Needs & { enclosing: string[] } {
  const { script, probe } = job;
  const [mod, sum] = [readBlock('go.mod', script), readBlock('go.sum', script)];
  const above = [script.directory, ...ancestorsOf(script.directory)];
  const enclosing = mod
    ? []
    : ['go.mod', 'go.work'].flatMap(
        (name) => above.map((folder) => join(folder, name)).find((file) => probe.isFile(file)) ?? [],
      );
  const own = readVariables(readBlock('go.env', script));
  const hasOwnModule =
    mod !== undefined || (enclosing.length === 0 && (own.GO111MODULE ?? probe.variable('GO111MODULE')) !== 'off');
  const imports = hasOwnModule ? readAllImports(job) : [];
  // The script is to run here, whatever the caller is building for.
  const machine = {
    GOOS: process.platform === 'sunos' ? null : process.platform,
    GOARCH: PROCESSORS[process.arch] ?? null,
  };
  const variables = { ...machine, ...((mod || imports.length > 0) && { GOWORK: 'off', GO111MODULE: 'on' }), ...own };
  return { mod, sum, imports, variables, enclosing };
}

function readAllImports(job: Job): Import[] {
  const { script, probe } = job;
  const others = optionTexts(job)
    .filter((word) => word.endsWith('.go'))
    .map((word) => resolve(script.directory, word))
    .filter((file) => probe.watch(file)?.isFile());
  return [
    ...readThirdPartyImports(script.path, script.bytes.toString()),
    ...others.flatMap((file) => readThirdPartyImports(file, readFileSync(file, 'utf8'))),
  ];
}

/** The overlay makes the module's files seem to stand beside the script too. */
function inModule(build: Build, module: string): Build {
  const replacements = ['go.mod', 'go.sum']
    .map((name) => fill(`"{directory:json}/${name}": "{module:json}/${name}", `, { module }))
    .join('');
  const overlay = build.files['overlay.json']?.replace('"Replace": {', (start) => start + replacements) ?? '';
  // A vendor folder beside the script belongs to another module.
  const readOnly = (words: readonly string[]): string[] => words.toSpliced(2, 0, '-mod=readonly');
  return {
    ...build,
    files: { 'overlay.json': overlay },
    command: readOnly(build.command),
    inputsCommand: readOnly(build.inputsCommand),
  };
}
