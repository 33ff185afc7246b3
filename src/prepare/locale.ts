import type { Probe } from '../system/probe.ts';

const UTF8_LOCALE = process.platform === 'darwin' ? 'en_US.UTF-8' : 'C.UTF-8';

/** Variables that make a locale-dependent runtime decode its arguments and file names as UTF-8. */
export function utf8LocaleVariables(probe: Probe): Record<string, string> {
  const [all, characters, language] = ['LC_ALL', 'LC_CTYPE', 'LANG'].map((name) => probe.variable(name));
  const effective = all || characters || language || 'C';
  const isAlwaysPresent = [all, characters, language].every((name) => !name || /^(C|POSIX|C\.UTF-?8)$/i.test(name));
  if (!isAlwaysPresent && !isInstalled(probe)) return { LC_ALL: UTF8_LOCALE };
  if (/UTF-?8/i.test(effective)) return {};
  return all ? { LC_ALL: UTF8_LOCALE } : { LC_CTYPE: UTF8_LOCALE };
}

/** A locale that is named but not installed, as is common in containers, acts as C. `locale` then prints a warning. */
function isInstalled(probe: Probe): boolean {
  const { spawnSync } = process.getBuiltinModule('node:child_process');
  const { stderr } = spawnSync('/usr/bin/locale', ['charmap'], { env: probe.context.variables, encoding: 'utf8' });
  return !stderr;
}
