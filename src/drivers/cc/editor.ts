import type { Job } from '../../prepare/job.ts';
import type { Profile } from '../../profile/profile.ts';
import { groupOptions } from '../../system/words.ts';
import { type BackendConfig, type EditorJob, maskShebang } from '../tooling/backend.ts';
import { askPkgConfig } from './libraries/pkg-config.ts';
import { languageOf, takePackages } from './script/options.ts';
import { askForStandard, standardOptions } from './script/standard.ts';

const INSTALL = { apt: 'clangd', dnf: 'clang-tools-extra', brew: 'llvm' };
/** The options that decide what compiles. Others are for the linker, or may load a plugin. */
const SEMANTIC_OPTION =
  /^-(-?std=|-?ansi$|[DUIF]|i(nclude|system|quote|dirafter|sysroot|framework)|W(?![alp],)|w$|pedantic|pthread$|O|m(?!llvm)|f(?!(pass-)?plugin|module))/;
/** The last value of `__cplusplus` or `__STDC_VERSION__` that each standard has, by a name that an old clangd knows. */
const STANDARDS = {
  c: { 199901: 'gnu99', 201112: 'gnu11', 201710: 'gnu17', 999999: 'gnu2x' },
  'c++': { 201103: 'gnu++11', 201402: 'gnu++14', 201703: 'gnu++17', 202002: 'gnu++20', 999999: 'gnu++2b' },
};

/** clangd is told the script's command, and needs no file. */
export async function configureClangd(profile: Profile, editorJob: EditorJob): Promise<BackendConfig> {
  const { script, folder } = editorJob;
  const language = languageOf(profile);
  const { packages, others } = takePackages(editorJob);
  const { flags } = await askPkgConfig(packages, false, editorJob);
  const kept = groupOptions([...others.map(({ text }) => text), ...flags], (name) =>
    profile.valueOptions.includes(name),
  )
    .filter(([name = '']) => SEMANTIC_OPTION.test(name) && name !== '-framework')
    .flat();
  const standard = [...(await findStandard(profile, editorJob)), ...(await standardOptions(profile, editorJob))];
  const command = ['clang', `-x${language}`, ...standard, '-O2', '-iquote', script.directory, ...kept, script.path];
  return {
    kind: 'server',
    program: 'clangd',
    install: INSTALL,
    words: ['--background-index=false', '--pch-storage=memory', '--log=error'],
    variables: {},
    files: {},
    root: folder,
    virtualFile: script.path,
    realPaths: {},
    languageId: language === 'c' ? 'c' : 'cpp',
    initializationOptions: {
      compilationDatabaseChanges: {
        [script.path]: { workingDirectory: script.directory, compilationCommand: command },
      },
    },
    settings: {},
    lacksLibraries: false,
    mask: maskShebang,
    // About an option that only gcc knows.
    isFalsePositive: ({ code }) => /^(drv_|-Wunknown-warning-option|-Wignored-optimization)/.test(String(code)),
  };
}

/** The standard that the compiler assumes, which need not be clangd's. */
async function findStandard(profile: Profile, job: Job): Promise<string[]> {
  const version = await askForStandard(profile, job);
  const [, name] = Object.entries(STANDARDS[languageOf(profile)]).find(([last]) => version <= Number(last)) ?? [];
  return name ? [`-std=${name}`] : [];
}
