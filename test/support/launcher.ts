import { LAUNCHER_SOURCES } from '../../scripts/bundle.js';
import { BUILD_ID } from '../../src/system/installation.ts';

/** A compiler's words for the launcher, with every warning an error. Unless told otherwise, its planner is `true`. */
export function strictBuild(constants = {}) {
  const all = { BUILD_ID, INSTALL_DIRECTORY: '/', PLANNER: 'none', NODE: '/usr/bin/true', ...constants };
  const defines = Object.entries(all).map(([name, text]) => `-D${name}="${text}"`);
  return ['-std=c11', '-Wall', '-Wextra', '-Werror', '-pedantic', ...defines, ...LAUNCHER_SOURCES];
}
