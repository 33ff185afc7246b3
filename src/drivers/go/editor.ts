import { basename, join } from 'node:path';
import { type Job, optionTexts } from '../../prepare/job.ts';
import type { Profile } from '../../profile/profile.ts';
import type { Script } from '../../script/read-script.ts';
import { optionValues } from '../../system/words.ts';
import { type BackendConfig, type EditorJob, fromCache, maskShebang } from '../tooling/backend.ts';
import { isBelow } from './libraries/module-files.ts';
import { emptyModule, GoModules } from './libraries/modules.ts';
import type { Requirements } from './script/requirements.ts';
import { isInUsersModule, readBlocks, readRequirements, splitOffSources } from './script/requirements.ts';
import { readImports } from './script/source.ts';

const INSTALL = { apt: 'gopls', brew: 'gopls', otherwise: 'The newest: go install golang.org/x/tools/gopls@latest' };
const OWN_FOLDER = 'shebang-run-script';
/** Go does not embed a file through a link, so only the build after a save can tell whether a pattern matches. */
const ABOUT_EMBEDDING = /pattern .*: (no matching files|cannot embed)/;

/** Shows gopls the script as the only program in the module that a run would use. */
export async function configureGopls(profile: Profile, editorJob: EditorJob): Promise<BackendConfig> {
  const { script, folder } = editorJob;
  const requirements = await readRequirements(profile, editorJob);
  const found = await fromCache(editorJob, (job) => new GoModules(requirements, profile, job).find());
  const hasUsersModule = isInUsersModule(requirements, editorJob);
  const module = found && found !== 'missing' ? found.result : await emptyModule(profile, editorJob);
  const root = hasUsersModule ? script.directory : join(folder, 'module');
  const links = hasUsersModule ? [] : localParts(requirements.module.name ?? '', editorJob);
  // cgo needs the virtual file's folder to exist. So in a user's module the virtual file is placed beside the user's
  // files, and the tag `ignore` keeps the script out of their package.
  const isTagged = hasUsersModule && requirements.callsC;
  const settings = {
    buildFlags: optionValues(optionTexts(editorJob), '-tags', '--tags').map((tags) => `-tags=${tags}`),
  };
  return {
    kind: 'server',
    program: 'gopls',
    install: INSTALL,
    words: [],
    variables: goplsVariables(requirements, hasUsersModule, editorJob),
    files: {
      ...Object.fromEntries(links.map(([name, path]) => [join('module', name), { linkTo: path }])),
      'module/go.mod': module.mod,
      'module/go.sum': module.sum,
      // gopls runs cgo only as it starts, and a change of this file restarts gopls. The file also makes the folder
      // exist.
      ...(requirements.callsC && { [join('module', OWN_FOLDER, '.cgo')]: readByCgo(script) }),
    },
    root,
    // A folder of its own, which need not exist, keeps the script out of its neighbours' package. It also makes the
    // package's path differ from the module's name, which Go would read as a pattern if it were `tool` or `work`.
    virtualFile: join(root, isTagged ? '' : OWN_FOLDER, `${OWN_FOLDER}.go`),
    realPaths: Object.fromEntries(links.map(([name, path]) => [join(root, name), path])),
    languageId: 'go',
    initializationOptions: settings,
    settings: { gopls: settings },
    lacksLibraries: found === 'missing',
    mask: (text) => mask(text, isTagged),
    isFalsePositive: ({ message }) => ABOUT_EMBEDDING.test(String(message)),
  };
}

export function goplsVariables(
  requirements: Requirements,
  hasUsersModule: boolean,
  { script, probe, isTrusted }: EditorJob,
): Record<string, string> {
  const own = Object.entries(requirements.variables).filter(
    // An untrusted script may set only these variables, because others, such as CC, could name a program.
    ([name, value]) => value !== null && (isTrusted || /^(GOOS|GOARCH|GO111MODULE)$/.test(name) || value === 'off'),
  );
  return {
    ...(!hasUsersModule && { GOWORK: 'off' }),
    ...Object.fromEntries(own.map(([name, value]) => [name, String(value)])),
    ...(requirements.callsC && {
      CPATH: [script.directory, probe.variable('CPATH') || []].flat().join(':'),
    }),
    GOPROXY: 'off',
    // Despite GOPROXY=off, Go would still fetch a private module from its origin.
    GONOPROXY: 'none',
  };
}

/** Disables the script's build constraint, because Go ignores the constraint of a file named on its command line. */
export function mask(text: string, isTagged: boolean): string {
  const masked = maskShebang(text).replace(/^\/\/go:build /m, '// go:build');
  return isTagged ? masked.replace(/^\/\/.*/, '//go:build ignore') : masked;
}

/** The parts of the script that cgo reads: the preamble, and the `C.` names that the code uses. */
export function readByCgo({ bytes }: Script): string {
  const text = bytes.toString();
  const names = [...new Set(text.match(/\bC\.\w+/g))].sort();
  return [text.replace(/^\s*(import\s+)?"C".*/ms, ''), ...names].join('\n');
}

/** Trust depends on these blocks, because `go.env` can name a C compiler, and `go.mod` a toolchain. */
export function readGoDeclarations(script: Script): unknown {
  const { env, mod } = readBlocks(script);
  return [env, mod?.text];
}

/** The extra source files that options name, and the package folders of the script's own module. */
export function localParts(name: string, job: Job): (readonly [nameInModule: string, path: string])[] {
  const { script, probe } = job;
  const hasPackages = readImports(script.path, script.bytes.toString()).some((one) => isBelow(one.name, name));
  const folders = hasPackages ? probe.list(script.directory, '').filter((path) => !probe.isFile(path)) : [];
  return [
    ...splitOffSources(job).sources.map((path) => [join(OWN_FOLDER, basename(path)), path] as const),
    ...folders.filter((path) => /^\w/.test(basename(path))).map((path) => [basename(path), path] as const),
  ];
}
