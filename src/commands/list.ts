import { entryName } from '../invocation/shebang-line.ts';
import { locateProgram } from '../planner/dispatch.ts';
import { Catalog } from '../profile/catalog.ts';
import { caught, Failure } from '../system/failure.ts';
import { Probe } from '../system/probe.ts';
import type { ProcessContext } from '../system/process-context.ts';
import { findOnPath } from './link.ts';
import { columns, paint, print, printJson } from './shared/output.ts';

export interface LanguageReport {
  readonly name: string;
  readonly extensions: readonly string[];
  /** The user's file, or "built-in". */
  readonly profile: string;
  readonly isProfileValid: boolean;
  readonly program: string | null;
  readonly pathEntry: string | null;
  readonly problem: string | null;
  readonly advice: string | null;
}

export function surveyLanguages(context: ProcessContext): LanguageReport[] {
  const probe = new Probe(context);
  const catalog = new Catalog(probe);
  return catalog
    .names()
    .sort()
    .map((name) => {
      const loaded = caught(() => catalog.find(name));
      const profile = loaded instanceof Failure ? undefined : loaded;
      const found = loaded instanceof Failure ? loaded : caught(() => locateProgram({ name, profile }, catalog, probe));
      const failure = found instanceof Failure ? found : undefined;
      return {
        name,
        extensions: profile?.extensions ?? [],
        profile: profile ? (profile.file ?? 'built-in') : `${catalog.userDirectory}/${name}.toml`,
        isProfileValid: profile !== undefined,
        program: found instanceof Failure ? null : found,
        pathEntry: findOnPath(entryName(name), context) ?? null,
        problem: failure?.message ?? null,
        advice: failure?.advice ?? null,
      };
    });
}

export function listLanguages(context: ProcessContext, asJson: boolean): void {
  const languages = surveyLanguages(context);
  if (asJson) {
    printJson(languages);
    return;
  }
  const rows = languages.map(({ name, extensions, profile, program, problem, advice }) => {
    const origin = profile === 'built-in' ? '' : paint('dim', ` (${profile})`);
    return [name, extensions.join(' '), program === null ? paint('yellow', `${problem}. ${advice}`) : program + origin];
  });
  print(...columns([['LANGUAGE', 'EXTENSIONS', 'PROGRAM'], ...rows]));
}
