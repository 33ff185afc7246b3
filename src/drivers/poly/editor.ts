import { findTool } from '../../prepare/find-tool.ts';
import { optionTexts } from '../../prepare/job.ts';
import type { Profile } from '../../profile/profile.ts';
import type { BackendConfig, EditorJob } from '../tooling.ts';
import { PolyBackend } from './backend.ts';

/** It has no driver, so it is known by its prelude, which a user's profile may inherit. */
export function isPoly({ prelude }: Profile): boolean {
  return prelude !== undefined && 'asset' in prelude && prelude.asset === 'languages/poly/prelude.sml';
}

export async function configurePoly(profile: Profile, editorJob: EditorJob): Promise<BackendConfig | undefined> {
  const { script, probe } = editorJob;
  // Two are the built-in command's own. Any other runs code before the script, which may declare anything.
  const preloads = [...profile.command, ...optionTexts(editorJob)].filter((word) => /^--(use|eval)/.test(word));
  if (preloads.length > 2) return undefined;
  const found = findTool(profile, probe);
  const poly = { ...found, program: probe.absolute(found.program) };
  const subject = { path: script.path, directory: script.directory, poly, context: probe.context };
  return {
    kind: 'own',
    program: 'poly',
    settings: poly,
    lacksLibraries: false,
    open: (_uri, listener) => new PolyBackend(subject, listener),
  };
}
