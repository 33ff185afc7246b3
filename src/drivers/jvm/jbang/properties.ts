import { homeOf } from '../../../system/home.ts';
import type { Probe } from '../../../system/probe.ts';
import { platformOf, platformProperties } from '../maven/platform.ts';

const REFERENCE = /\$\$|\$\{([^}]*)\}/g;
const CONSTANTS = new Map([
  ['file.separator', '/'],
  ['path.separator', ':'],
  ['java.io.tmpdir', '/tmp'],
]);

/**
 * Replaces each `${a,b:default}` by the first of those properties that is set, or else by the default. A reference
 * without a value stays in the text, and is listed in `unset`. A property of the platform is left for `fillInPlatform`,
 * since a lock needs the text for other platforms as well.
 */
export function expandProperties(
  text: string,
  options: readonly string[],
  probe: Probe,
): { text: string; unset: string[] } {
  const unset: string[] = [];
  const expanded = text.replace(REFERENCE, (reference, inside: string | undefined) => {
    if (inside === undefined) return '$';
    if (inside === '/' || inside === ':') return inside;
    const [, names = '', fallback] = /^([^:]*)(?::(.*))?$/.exec(inside) ?? [];
    const value =
      names
        .split(',')
        .reduce<string | undefined>((found, name) => found ?? lookUp(name.trim(), options, probe), undefined) ??
      fallback;
    if (value === undefined) unset.push(reference);
    return value ?? reference;
  });
  return { text: expanded, unset };
}

function lookUp(name: string, options: readonly string[], probe: Probe): string | undefined {
  const option = options.findLast((word) => word === `-D${name}` || word.startsWith(`-D${name}=`));
  if (option !== undefined) return option.slice(`-D${name}=`.length);
  if (name.startsWith('env.')) return probe.variable(name.slice('env.'.length));
  if (name === 'user.home') return homeOf({ HOME: probe.variable('HOME') });
  if (name === 'user.dir') return probe.workingDirectory();
  return platformProperties(platformOf()).has(name) ? `\${${name}}` : CONSTANTS.get(name);
}
