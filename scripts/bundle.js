// What the npm package and the standalone build have in common.
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { build } from 'esbuild';

export const ROOT = join(import.meta.dirname, '..');
export const SOURCE = join(ROOT, 'src');
/** @type {{ version: string, bin: Record<string, string> }} */
export const MANIFEST = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));

const sourceFiles = readdirSync(SOURCE, { recursive: true, withFileTypes: true })
  .filter((entry) => entry.isFile())
  .map((entry) => relative(SOURCE, join(entry.parentPath, entry.name)))
  .sort();

/** Profiles, preludes, templates and the other files that ship as they are. */
export const ASSETS = sourceFiles.filter((name) => !name.endsWith('.ts'));

/** What one compiler call makes the native launcher of. */
export const LAUNCHER_SOURCES = ASSETS.filter((name) => /^launch\/native\/.*\.c$/.test(name)).map((name) =>
  join(SOURCE, name),
);

/**
 * @param {string} flavour Keeps apart the cache entries of the two kinds of build.
 * @returns {string}
 */
export function buildIdOf(flavour) {
  const hash = createHash('sha256').update(`${flavour} ${MANIFEST.version}`);
  for (const name of sourceFiles) hash.update(`\0${name}\0`).update(readFileSync(join(SOURCE, name)));
  return hash.digest('hex').slice(0, 16);
}

/**
 * CommonJS, because Node starts it several milliseconds sooner than an ES module.
 * @param {string} flavour
 * @param {Record<string, string> | undefined} embeddedAssets
 * @returns {import('esbuild').BuildOptions}
 */
export function bundleOptions(flavour, embeddedAssets) {
  return {
    absWorkingDir: ROOT,
    bundle: true,
    platform: 'node',
    target: 'node20.19',
    format: 'cjs',
    metafile: true,
    minifyWhitespace: true,
    lineLimit: 200,
    logLevel: 'warning',
    alias: { 'string-width': join(SOURCE, 'commands/command-line/ascii-width.ts') },
    supported: { 'dynamic-import': false },
    define: {
      BUNDLE: JSON.stringify({ version: MANIFEST.version, buildId: buildIdOf(flavour) }),
      EMBEDDED_ASSETS: JSON.stringify(embeddedAssets) ?? 'undefined',
      'import.meta.dirname': '__dirname',
      // yargs hands it to createRequire and fileURLToPath, to find translations that we do not ship.
      'import.meta.url': '"file:///shebang-run/bundle.cjs"',
    },
  };
}

/**
 * The code of the VS Code extension, with the licences of its packages, as the asset that goes into the .vsix.
 * @returns {Promise<[name: string, text: string]>}
 */
export async function bundleExtension() {
  const { outputFiles = [], metafile } = await build({
    ...bundleOptions('extension', undefined),
    entryPoints: [join(SOURCE, 'commands/editor/vscode/extension/extension.ts')],
    external: ['vscode'],
    minify: true,
    write: false,
  });
  const notices = licenceNotices([metafile]).replace(/^/gm, '// ');
  return ['commands/editor/vscode/extension.cjs', `${outputFiles[0]?.text}\n${notices}\n`];
}

/**
 * The licences of the packages that ended up in a bundle.
 * @param {(import('esbuild').Metafile | undefined)[]} metafiles
 * @returns {string}
 */
export function licenceNotices(metafiles) {
  const inputs = metafiles.flatMap((metafile) => Object.keys(metafile?.inputs ?? {}));
  const folders = new Set(inputs.flatMap((input) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(input)?.[0] ?? []));
  return [...folders]
    .sort()
    .map((folder) => {
      const licence = readdirSync(join(ROOT, folder)).find((name) => /^licen[cs]e/i.test(name));
      if (!licence) throw new Error(`${folder} has no licence file`);
      return `${folder.replace(/^.*node_modules\//, '')}\n\n${readFileSync(join(ROOT, folder, licence), 'utf8')}`;
    })
    .join('\n\n');
}
