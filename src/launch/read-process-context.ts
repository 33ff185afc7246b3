import { basename } from 'node:path';
import { BIN_FILE, IS_STANDALONE } from '../system/installation.ts';
import type { ProcessContext, Variables } from '../system/process-context.ts';
import { readExecutedFile } from './executed-file.ts';
import { splitAssignment } from './fill-command.ts';

/**
 * The native launcher passes: this word, the plan's descriptor, its stdin's descriptor, `AT_EXECFN`, and its own words.
 */
const PLAN_REQUEST = '--plan-for-native-launcher';
/** The launchers put this prefix before the names of variables that would disturb Node, such as NODE_OPTIONS. */
const SAVED = 'SHEBANG_RUN_SAVED_';

/**
 * `planOutput` is the descriptor on which the native launcher waits for a plan. Undefined if we were started otherwise.
 */
export function readProcessContext(): { context: ProcessContext; planOutput: number | undefined } {
  const [, entry = '', ...words] = process.argv;
  const variables = callersVariables(process.env);
  const ownFiles = [BIN_FILE, process.execPath];
  // The launcher runs `node -- PLANNER`. The standalone executable is its own Node, and leaves `-- PLANNER` in argv.
  const request = IS_STANDALONE && words[0] === '--' ? words.slice(2) : words;
  if (request[0] === PLAN_REQUEST) {
    const [, planOutput, stdin, executedFile = '', ...rest] = request;
    const context = { words: rest, variables, ownFiles, stdin: Number(stdin), executedFile: () => executedFile };
    return { context, planOutput: Number(planOutput) };
  }
  // The standalone executable has no entry file, and so only argv[0] holds the name that it was called by.
  const name = basename(IS_STANDALONE ? process.argv0 : entry);
  let executedFile: string | undefined;
  const context = {
    words: [name, ...words],
    variables,
    ownFiles,
    stdin: 0,
    executedFile: () => (executedFile ??= readExecutedFile()),
  };
  return { context, planOutput: undefined };
}

/** Undoes what a launcher did to the variables. entry.sh passes the original ones in SHEBANG_RUN_ENVIRON, as base64. */
export function callersVariables(own: Variables): Variables {
  const copy = own.SHEBANG_RUN_ENVIRON;
  if (copy) {
    const assignments = Buffer.from(copy, 'base64').toString().split('\0');
    return Object.fromEntries(assignments.filter((text) => text.includes('=')).map(splitAssignment));
  }
  const variables = Object.entries(own).filter(([name]) => name !== 'SHEBANG_RUN_ENVIRON');
  const saved = variables.filter(([name]) => name.startsWith(SAVED));
  const others = variables.filter(([name]) => !name.startsWith(SAVED));
  return Object.fromEntries([...others, ...saved.map(([name, value]) => [name.slice(SAVED.length), value])]);
}
