import { accessSync, constants } from 'node:fs';
import { ancestorsOf, attempt, statIfPresent, succeeds } from './files.ts';
import type { Variables } from './process-context.ts';

/** Without HOME, most tools ask the user database. Undefined for a user who has no entry there. */
export function homeOf({ HOME }: Variables): string | undefined {
  return HOME || attempt(() => process.getBuiltinModule('node:os').userInfo().homedir) || undefined;
}

export function isWritable(path: string): boolean {
  return succeeds(() => accessSync(path, constants.W_OK));
}

/** Whether a tool could write in this folder, or could create the folder if it is missing. */
export function canWriteIn(folder: string): boolean {
  return isWritable([folder, ...ancestorsOf(folder)].find(statIfPresent) ?? folder);
}
