import type { Profile } from '../../profile/profile.ts';
import type { BackendConfig, EditorJob } from '../tooling/backend.ts';
import { findCompiler } from './check/compile.ts';
import { FEATURES, PolyBackend } from './editor/backend.ts';
import { hasPreloads } from './script/options.ts';

export async function configurePoly(profile: Profile, editorJob: EditorJob): Promise<BackendConfig | undefined> {
  if (hasPreloads(profile, editorJob)) return undefined;
  const { script, probe } = editorJob;
  const compiler = findCompiler(profile, probe);
  const subject = { path: script.path, directory: script.directory, compiler, context: probe.context };
  return {
    kind: 'own',
    program: 'poly',
    settings: [compiler.program, compiler.words],
    features: FEATURES,
    lacksLibraries: false,
    open: (uri, listener) => new PolyBackend({ ...subject, uri }, listener),
  };
}
