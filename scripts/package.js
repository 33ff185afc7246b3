// Makes release/shebang-run-VERSION-SYSTEM.tar.gz, which runs on a machine without Node.
import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { build } from 'esbuild';
import {
  ASSETS,
  buildIdOf,
  bundleExtension,
  bundleOptions,
  LAUNCHER_SOURCES,
  licenceNotices,
  MANIFEST,
  ROOT,
  SOURCE,
} from './bundle.js';

const PLANNER = 'shebang-run-planner';
const TOOLS = join(ROOT, 'tools');
const RELEASE = process.argv[2] ?? join(ROOT, 'release');
const name = `shebang-run-${MANIFEST.version}-${process.platform}-${process.arch}`;
const stage = join(RELEASE, name);
// pkg finds postject with npx, from its temporary folder, so that must lie below tools/.
const scratch = join(TOOLS, 'node_modules', `.scratch-${process.pid}`);

/** @returns {string} The Node that the executable is made of. */
function installTools() {
  if (!existsSync(join(TOOLS, 'node_modules/postject'))) {
    execFileSync('npm', ['ci', '--ignore-scripts', '--prefix', TOOLS], { stdio: ['ignore', 2, 2] });
  }
  const packaged = join(TOOLS, `node_modules/node-${process.platform}-${process.arch}/bin/node`);
  return existsSync(packaged) ? packaged : process.execPath;
}

/** @param {string} node */
async function makePlanner(node) {
  const assets = Object.fromEntries([
    ...ASSETS.map((asset) => [asset, readFileSync(join(SOURCE, asset), 'utf8')]),
    await bundleExtension(),
  ]);
  const bundle = join(scratch, 'planner.cjs');
  const options = { ...bundleOptions('standalone', assets), entryPoints: [join(SOURCE, 'main.ts')], outfile: bundle };
  const { metafile } = await build(options);
  // pkg's public interface always downloads a Node. This internal module takes the Node that runs it, so tools/package.json
  // pins pkg's version, and test/install/standalone.matrix.test.ts shows whether another version still works.
  const callPkg = `require('@yao-pkg/pkg/lib-es5/sea.js').default(process.argv[1], JSON.parse(process.argv[2]))`;
  const settings = {
    useLocalNode: true,
    signature: true,
    targets: [
      {
        nodeRange: 'node',
        platform: process.platform === 'darwin' ? 'macos' : process.platform,
        arch: process.arch,
        output: join(stage, PLANNER),
      },
    ],
    seaConfig: { useCodeCache: true, execArgvExtension: 'none' },
  };
  const env = { ...process.env, TMPDIR: scratch, PATH: `${dirname(node)}:${process.env.PATH}` };
  execFileSync(node, ['-e', callPkg, bundle, JSON.stringify(settings)], { cwd: TOOLS, env, stdio: ['ignore', 2, 2] });
  const nodeLicence = join(node, '../../LICENSE');
  const nodeNotice = existsSync(nodeLicence) ? `\n\nNode.js\n\n${readFileSync(nodeLicence, 'utf8')}` : '';
  writeFileSync(join(stage, 'THIRD-PARTY-LICENSES'), licenceNotices([metafile]) + nodeNotice);
}

function makeLauncher() {
  const constants = {
    BUILD_ID: buildIdOf('standalone'),
    INSTALL_DIRECTORY: '/usr/local/lib/shebang-run',
    PLANNER,
    NODE: '',
  };
  const defines = Object.entries(constants).map(([constant, text]) => `-D${constant}="${text}"`);
  const linking = process.platform === 'darwin' ? [] : ['-static', '-s'];
  const files = ['-o', join(stage, 'shebang-run'), ...LAUNCHER_SOURCES];
  execFileSync(process.env.CC || 'cc', ['-O2', ...linking, ...defines, ...files], { stdio: ['ignore', 2, 2] });
}

/** When the injection fails, pkg reports success and leaves a plain Node. */
function checkResult() {
  const version = execFileSync(join(stage, 'shebang-run'), ['--version'], { encoding: 'utf8' }).trim();
  const expected = `${MANIFEST.version} (build ${buildIdOf('standalone')})`;
  if (version !== expected) throw new Error(`the executable says ${version}, not ${expected}`);
}

const node = installTools();
rmSync(stage, { recursive: true, force: true });
for (const folder of [stage, scratch]) mkdirSync(folder, { recursive: true });
try {
  await makePlanner(node);
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
makeLauncher();
checkResult();
for (const file of ['LICENSE', 'man/shebang-run.1', 'scripts/install.sh'])
  cpSync(join(ROOT, file), join(stage, file.replace(/.*\//, '')));
const languages = Object.keys(MANIFEST.bin).flatMap((command) => command.split(' ').slice(1));
writeFileSync(join(stage, 'languages'), `${languages.join('\n')}\n`);
execFileSync('tar', ['-czf', `${stage}.tar.gz`, '-C', RELEASE, name]);
console.log(`${stage}.tar.gz`);
