import type { Guard } from '../system/guard.ts';
import type { Command } from './command.ts';

/** Every decision about a run, as plain data. It never holds the script's arguments. */
export interface Plan {
  /** The plan may be reused for as long as these hold. */
  readonly guards: readonly Guard[];
  /** The script's index among the launcher's words. All later words are the script's arguments. */
  readonly scriptIndex: number;
  readonly command: Command;
}
