import { cpSync, mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './programs.ts';

export const MANIFEST = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));

/** Lays the build out as npm does, and returns the folder to put on PATH. */
export function installCopy(prefix) {
  cpSync(join(ROOT, 'dist'), join(prefix, 'dist'), { recursive: true });
  mkdirSync(join(prefix, 'bin'));
  for (const [name, file] of Object.entries(MANIFEST.bin)) symlinkSync(`../${file}`, join(prefix, 'bin', name));
  return join(prefix, 'bin');
}
