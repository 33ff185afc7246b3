// npm run bench [-- SECTION...]
import { cpus } from 'node:os';
import { restoredCache, twoPaths } from './cache.js';
import { inEditor } from './editing.js';
import { which } from './harness.js';
import { interpreters } from './interpreters.js';
import { jshellEdits } from './jshell-edits.js';
import { jvm } from './jvm.js';
import { jvmStarts } from './jvm-starts.js';
import { kotlin } from './kotlin.js';
import { afterEdit, throughNode, warmLaunch } from './launch.js';
import { libraries } from './libraries.js';
import { localPackages } from './local-packages.js';
import { newLibraries } from './new-libraries.js';
import { poly } from './poly.js';
import { printVerdicts } from './report.js';
import { scaling } from './scaling.js';

const SECTIONS = {
  launch: warmLaunch,
  node: throughNode,
  build: afterEdit,
  restored: restoredCache,
  paths: twoPaths,
  interpreters,
  poly,
  scaling,
  libraries,
  local: localPackages,
  jvm,
  edit: jshellEdits,
  starts: jvmStarts,
  mix: newLibraries,
  kotlin,
  editor: inEditor,
};

const wanted = process.argv.slice(2);
if (!which('hyperfine') || !which('time') || wanted.some((name) => !(name in SECTIONS))) {
  console.error(`The benchmark needs hyperfine and GNU time. Its sections are: ${Object.keys(SECTIONS).join(', ')}.`);
  process.exit(2);
}
console.log(`${cpus().length} cores of ${cpus()[0]?.model}, ${process.platform}, Node ${process.versions.node}`);
for (const [name, section] of Object.entries(SECTIONS))
  if (wanted.length === 0 || wanted.includes(name)) await section();
printVerdicts();
