import { writeFileSync } from 'node:fs';
import { isAbsolute } from 'node:path';
import { Catalog } from '../profile/catalog.ts';
import { readResource } from '../profile/read-resource.ts';
import { errorCode, errorReason, Failure } from '../system/failure.ts';
import { nearest } from '../system/nearest.ts';
import { Probe } from '../system/probe.ts';
import type { Start } from '../system/start.ts';
import { say, shellWords } from './output.ts';
import { hasPathEntry } from './path-entries.ts';

/** Writes an executable starter script. It never overwrites. */
export function createScript(language: string, file: string, start: Start): void {
  const probe = new Probe(start);
  const catalog = new Catalog(probe);
  const profile = catalog.find(language);
  if (!profile) {
    const meant = nearest(language, catalog.names());
    throw new Failure(
      `unknown language ${language}`,
      meant ? `Did you mean ${meant}?` : `Use one of: ${catalog.names().join(', ')}.`,
    );
  }
  const template = profile.template ? readResource(profile.template, profile, probe) : '';
  // Without its PATH entry, a user's own language needs env to split the line.
  const isLinked = hasPathEntry(profile, start);
  const head = isLinked ? `#!/usr/bin/env shebang-run ${language}\n` : `#!/usr/bin/env -S shebang-run ${language}\n`;
  try {
    writeFileSync(file, head + template, { flag: 'wx', mode: 0o777 });
  } catch (error) {
    if (errorCode(error) === 'EEXIST')
      throw new Failure(`${file} already exists`, 'Choose another name, or remove it first.');
    throw new Failure(
      `cannot create ${file}: ${errorReason(error)}`,
      'Check that its folder exists, and that you may write there.',
    );
  }
  say(`Created ${file}. Try it: ${shellWords(isAbsolute(file) || file.startsWith('./') ? file : `./${file}`, 'Ada')}`);
}
