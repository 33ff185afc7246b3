import { basename } from 'node:path';
import { BIN_FILE, IS_STANDALONE } from '../system/installation.ts';
import type { Start, Variables } from '../system/start.ts';
import { readExecutedFile } from './executed-file.ts';
import { splitAssignment } from './fill-command.ts';

/** The native launcher puts this first, then its own name and `AT_EXECFN`, when it wants a plan on descriptor 3. */
const PLAN_REQUEST = '--plan-for-native-launcher';
export const PLAN_DESCRIPTOR = 3;
/** The launchers rename variables that would disturb Node by putting this before them. */
const SAVED = 'SHEBANG_RUN_SAVED_';

export function readStart(): { start: Start; isForNativeLauncher: boolean } {
  const [, entry = '', ...words] = process.argv;
  const variables = callersVariables();
  const ownFiles = [BIN_FILE, process.execPath];
  // The launcher runs `node -- PLANNER`, and the standalone executable is its own Node and keeps those two words.
  const request = IS_STANDALONE && words[0] === '--' ? words.slice(2) : words;
  if (request[0] === PLAN_REQUEST) {
    const [, name = '', executedFile = '', ...rest] = request;
    const start = { words: [name, ...rest], variables, ownFiles, executedFile: () => executedFile };
    return { start, isForNativeLauncher: true };
  }
  // The standalone executable has no entry file, and so only argv[0] holds the name that it was called by.
  const name = basename(IS_STANDALONE ? process.argv0 : entry);
  let executedFile: string | undefined;
  const start = {
    words: [name, ...words],
    variables,
    ownFiles,
    executedFile: () => (executedFile ??= readExecutedFile()),
  };
  return { start, isForNativeLauncher: false };
}

function callersVariables(): Variables {
  const copy = process.env.SHEBANG_RUN_ENVIRON;
  if (copy) {
    const assignments = Buffer.from(copy, 'base64').toString().split('\0');
    return Object.fromEntries(assignments.filter((text) => text.includes('=')).map(splitAssignment));
  }
  const variables = Object.entries(process.env).filter(([name]) => name !== 'SHEBANG_RUN_ENVIRON');
  const saved = variables.filter(([name]) => name.startsWith(SAVED));
  const others = variables.filter(([name]) => !name.startsWith(SAVED));
  return Object.fromEntries([...others, ...saved.map(([name, value]) => [name.slice(SAVED.length), value])]);
}
