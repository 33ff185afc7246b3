import type { Guard } from '../system/guard.ts';
import type { Command } from './command.ts';

/** Every decision about a run, as plain data. It never holds the script's arguments. */
export interface Plan {
  /** The plan may be reused for as long as these hold. */
  readonly guards: readonly Guard[];
  /** The script's arguments are the launcher's words after this one. */
  readonly scriptIndex: number;
  readonly command: Command;
}
