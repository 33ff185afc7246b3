import { ensureFile } from '../cache/entries.ts';
import type { Command } from '../plan/command.ts';
import type { Profile } from '../profile/profile.ts';
import { prepareByProfile } from './by-profile.ts';
import type { Job } from './job.ts';

/** The command of a profile's `[repl]` table. */
export async function preparePromptByProfile(profile: Profile, job: Job, runsScript: boolean): Promise<Command> {
  const forPrompt = {
    ...profile,
    ...profile.repl,
    build: undefined,
    compilePrelude: undefined,
    copyCommand: undefined,
  };
  return (await prepareByProfile(forPrompt, runsScript ? job : await withoutCode(job))).command;
}

/** Replaces the job's script by an empty script in the same folder, so that the same command works for `--no-run`. */
export async function withoutCode(job: Job): Promise<Job> {
  const { name, path, directory } = job.script;
  const empty = await ensureFile('empty', Buffer.of(), path, job.probe);
  return { ...job, script: { name, directory, path: empty, bytes: Buffer.of(), quirks: [], isStream: false } };
}
