import type { Command } from '../plan/command.ts';
import type { Job, PreparedCommand } from '../prepare/job.ts';
import type { Profile } from '../profile/profile.ts';
import type { Lock, Request } from '../script/lock-file.ts';
import type { Warning } from '../script/warning.ts';
import { Failure } from '../system/failure.ts';
import type { Probe } from '../system/probe.ts';

/** The language server sets this variable for `cache warm`, whose build must then run none of the script's code. */
export const FOR_EDITOR_VARIABLE = 'SHEBANG_RUN_FOR_EDITOR';

/** How the scripts of a language are made ready to run. */
export interface Driver {
  /** Returns the path of the program that the language needs. Fails as a run would. */
  locate(profile: Profile, probe: Probe): string;
  /** Makes the checks that a run makes before it builds anything. Fails as the run would, or returns its warnings. */
  check(profile: Profile, job: Job): readonly Warning[];
  /** Builds what the script needs, and returns the command that runs it. */
  prepare(profile: Profile, job: Job): Promise<PreparedCommand>;
  /** Makes one file that runs without shebang-run, or fails with the reason why there can be none. */
  export(profile: Profile, job: Job): Promise<Exported>;
  /** The command for `shebang-run repl`, for a language whose profile cannot express that command. */
  preparePrompt?(profile: Profile, job: Job, runsScript: boolean): Promise<Command>;
  /** Absent for a language whose libraries cannot be locked. */
  libraries?(profile: Profile, job: Job): Lockable | Promise<Lockable>;
  /**
   * Does the work that every user's first script would otherwise wait for, and keeps the result inside the
   * installation.
   */
  setUp?(profile: Profile, probe: Probe): Promise<void>;
}

export interface Exported {
  readonly kind: 'program' | 'jar';
  readonly content: Buffer;
  /** What the user should know about the exported file. */
  readonly notes: readonly string[];
}

export interface Lockable extends Request {
  /** Asks the ecosystem's tool afresh. The versions of an `earlier` lock are kept where they still fit. */
  resolve(earlier: Lock | undefined): Promise<Lock>;
  /** Fetches the lock's libraries, and fails if any library does not match the lock. Cached checks are not reused. */
  verify(lock: Lock): Promise<unknown>;
}

export function needsInterpreter(script: string, language: string): Failure {
  return new Failure(
    `cannot export ${script}: a script in ${language} needs its interpreter to run`,
    'Scripts in C, C++, Go, Rust, Java, jshell and Kotlin can be exported, and Poly/ML scripts with --main.',
  );
}
