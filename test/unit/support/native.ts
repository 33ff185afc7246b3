// Stand-ins for what the drivers of Rust, Go and C get from their tools.
import { parse } from 'smol-toml';
import { jobOf, probeWith } from './job.ts';

/** The context of a build whose cache entry is not a real folder. */
export function buildContextOf(variables = {}) {
  const inputs = probeWith(variables);
  return { directory: '/cache/entries/new', scratch: '/cache/scratch', inputs, startedAt: Date.now() };
}

export function subjectsOf(probe, kind) {
  return probe.guards.filter((guard) => guard.kind === kind).map(({ subject }) => subject);
}

/** The paths below a folder that have a guard of this kind, relative and sorted. */
export function stampedBelow(probe, folder, kind = 'stamp') {
  const paths = subjectsOf(probe, kind).filter((path) => path.startsWith(`${folder}/`));
  return paths.map((path) => path.slice(folder.length + 1)).sort();
}

/** A manifest for cargo whose text starts on line 3, as it does below line 1 and a fence. */
export function embeddedOf(toml = '', changes = {}) {
  const lines = ['', '', ...toml.split('\n')];
  return { dialect: 'cargo', hasChecks: true, features: [], data: parse(toml), lines, code: '', ...changes };
}

export function cargoOf({ toml = '', text = '', variables = {}, settings = {}, toolchain = {} } = {}) {
  return {
    embedded: embeddedOf(toml),
    job: jobOf(text, { variables: { PATH: '/absent', ...variables } }),
    settings: { files: [], devProfile: {}, ...settings },
    toolchain: { version: 'rustc 1.85.0 (4d91de4e4 2025-02-17)', variables: {}, ...toolchain },
  };
}

export function goModOf(changes = {}) {
  return { required: [], modules: [], replacedByFolder: [], usedFolders: [], ...changes };
}

export function requirementsOf(changes = {}) {
  const flags = { isStandardOnly: false, callsC: false };
  return { module: goModOf(), imports: [], local: [], indirect: [], stubs: {}, variables: {}, ...flags, ...changes };
}

export function goBlock(name, text) {
  return `// ${name} >>>\n${text.replace(/^/gm, '// ')}\n// <<< ${name}\n`;
}
