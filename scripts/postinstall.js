// Swaps in the native launcher where that is possible. Everything works without it, so this never fails an install.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';

const main = join(import.meta.dirname, '../dist/main.cjs');
if (existsSync(main)) spawnSync(process.execPath, [main, 'setup'], { stdio: 'inherit', timeout: 60_000 });
