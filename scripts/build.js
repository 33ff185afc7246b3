// Builds dist/. The bin file is always the portable entry afterwards, so that is what `npm pack` ships.
import { chmodSync, cpSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { build } from 'esbuild';
import { ASSETS, bundleExtension, bundleOptions, licenceNotices, ROOT, SOURCE } from './bundle.js';

const DIST = join(ROOT, 'dist');
/** So that a start parses only what it needs: a warm run, the planner, the subcommands, and so on. */
const BUNDLES = ['main.ts', 'uncached.ts', 'commands/command-line/cli.ts', 'commands/lsp/lsp.ts', 'background.ts'];

/** @param {string} source */
const bundleName = (source) => `${basename(source, '.ts')}.cjs`;

/** @type {import('esbuild').Plugin} */
const keepBundlesApart = {
  name: 'keep-bundles-apart',
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /\.ts$/ }, ({ kind, path, resolveDir }) => {
      const isBundle =
        kind === 'dynamic-import' && BUNDLES.some((source) => join(resolveDir, path) === join(SOURCE, source));
      return isBundle ? { path: bundleName(path), namespace: 'bundle' } : undefined;
    });
    onLoad({ filter: /./, namespace: 'bundle' }, ({ path }) => ({
      contents: `module.exports = require('./system/load-bundle.ts').loadBundle(${JSON.stringify(path)});`,
      resolveDir: SOURCE,
    }));
  },
};

rmSync(DIST, { recursive: true, force: true });
const results = await Promise.all(
  BUNDLES.map((source) =>
    build({
      ...bundleOptions('npm', undefined),
      entryPoints: [join(SOURCE, source)],
      outfile: join(DIST, bundleName(source)),
      plugins: [keepBundlesApart],
    }),
  ),
);
for (const asset of ASSETS) cpSync(join(SOURCE, asset), join(DIST, asset));
const [extensionName, extensionCode] = await bundleExtension();
mkdirSync(dirname(join(DIST, extensionName)), { recursive: true });
writeFileSync(join(DIST, extensionName), extensionCode);
cpSync(join(SOURCE, 'launch/entry.sh'), join(DIST, 'shebang-run'));
chmodSync(join(DIST, 'shebang-run'), 0o755);
// The bin file has no extension, so this is what tells Node how to read it.
writeFileSync(join(DIST, 'package.json'), '{ "type": "commonjs" }\n');
writeFileSync(join(DIST, 'THIRD-PARTY-LICENSES'), licenceNotices(results.map(({ metafile }) => metafile)));
