import type { Profile } from '../../profile/profile.ts';
import { groupOptions } from '../../system/words.ts';
import { type BackendConfig, type EditorJob, maskShebang } from '../tooling/backend.ts';
import { askPkgConfig } from './libraries/pkg-config.ts';
import { languageOf, takePackages } from './script/options.ts';
import { askForStandard, standardOptions } from './script/standard.ts';

const INSTALL = { apt: 'clangd', dnf: 'clang-tools-extra', brew: 'llvm' };
/** Matches the options that affect whether code compiles. Other options are for the linker, or may load a plugin. */
const SEMANTIC_OPTION =
  /^-(-?std=|-?ansi$|[DUIF]|i(nclude|system|quote|dirafter|sysroot|framework)|W(?![alp],)|w$|pedantic|pthread$|O|m(?!llvm)|f(?!(pass-)?plugin|module))/;
/** Maps each standard's highest `__cplusplus` or `__STDC_VERSION__` to a `-std` name that an old clangd accepts. */
const STANDARDS = {
  c: { 199901: 'gnu99', 201112: 'gnu11', 201710: 'gnu17', 999999: 'gnu2x' },
  'c++': { 201103: 'gnu++11', 201402: 'gnu++14', 201703: 'gnu++17', 202002: 'gnu++20', 999999: 'gnu++2b' },
};

/** clangd gets the script's compile command as it starts, so it needs no compile_commands.json. */
export async function configureClangd(profile: Profile, editorJob: EditorJob): Promise<BackendConfig> {
  const { script, folder } = editorJob;
  const language = languageOf(profile);
  const { packages, others } = takePackages(editorJob);
  const { flags } = await askPkgConfig(packages, false, editorJob);
  const kept = semanticOptions([...others.map(({ text }) => text), ...flags], profile);
  const version = await askForStandard(profile, editorJob);
  const standard = [...optionsForVersion(version, language), ...(await standardOptions(profile, editorJob))];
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
    // These diagnostics are about options that only gcc knows.
    isFalsePositive: ({ code }) => /^(drv_|-Wunknown-warning-option|-Wignored-optimization)/.test(String(code)),
  };
}

export function semanticOptions(words: readonly string[], { valueOptions }: Profile): string[] {
  return groupOptions(words, (name) => valueOptions.includes(name))
    .filter(([name = '']) => SEMANTIC_OPTION.test(name) && name !== '-framework')
    .flat();
}

/** The option that gives clangd the compiler's default standard, whose `__cplusplus` or `__STDC_VERSION__` is `version`. */
export function optionsForVersion(version: number, language: 'c' | 'c++'): string[] {
  const [, name] = Object.entries(STANDARDS[language]).find(([last]) => version <= Number(last)) ?? [];
  return name ? [`-std=${name}`] : [];
}
