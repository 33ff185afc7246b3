import type { Command } from '../plan/command.ts';
import type { Library } from '../script/lock-file.ts';
import type { Script } from '../script/read-script.ts';
import type { Word } from '../script/word.ts';
import type { Probe } from '../system/probe.ts';

/** A script to be made ready to run, with the options meant for its language. */
export interface Job {
  readonly script: Script;
  readonly options: readonly Word[];
  readonly probe: Probe;
  /** Set by `cache warm`, where slow work that speeds later runs up is welcome. */
  readonly isWarming?: boolean;
}

/**
 * Which compiler handled a jshell script. If JShell was needed, `reason` says why, and `place` has the path and line.
 */
export interface Engine {
  readonly name: 'javac' | 'jshell';
  readonly place: string | null;
  readonly reason: string | null;
}

export interface PreparedCommand {
  readonly command: Command;
  /** How the script will run, for `explain`. */
  readonly mode: 'interpreted' | 'compiled' | 'replay' | 'live';
  readonly engine?: Engine;
  readonly libraries?: readonly Library[] | undefined;
  /** Folders of shared libraries that the program finds only when it is started by this command. */
  readonly sharedLibraries?: readonly string[];
}

export function optionTexts({ options }: Job): string[] {
  return options.map(({ text }) => text);
}
