// Rewrites the generated parts of the man page and of docs/commands.md from the definitions that `--help` uses.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { ROOT, SOURCE } from '../bundle.js';
import { renderPages } from './pages.js';

// Node 20 cannot import TypeScript.
const { outputFiles } = await build({
  entryPoints: [join(SOURCE, 'commands/command-line/reference.ts')],
  bundle: true,
  format: 'esm',
  write: false,
});
const reference = await import(`data:text/javascript,${encodeURIComponent(outputFiles[0]?.text ?? '')}`);
for (const [file, text] of renderPages(reference)) writeFileSync(join(ROOT, file), text);
