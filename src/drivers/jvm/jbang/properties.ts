import type { Probe } from '../../../system/probe.ts';

const REFERENCE = /\$\$|\$\{([^}]*)\}/g;
const PROCESSORS: Readonly<Record<string, string>> = {
  x64: 'x86_64',
  ia32: 'x86_32',
  arm64: 'aarch_64',
  arm: 'arm_32',
  ppc64: 'ppcle_64',
  s390x: 's390_64',
};

/** Replaces each `${a,b:default}` by the first of those properties that is set. Others stay, and are returned too. */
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
  if (name === 'user.home') return probe.variable('HOME');
  if (name === 'user.dir') return probe.workingDirectory();
  return describeMachine().get(name);
}

/** In the words of Maven's os-detector, which libraries use for their classifiers. */
function describeMachine(): Map<string, string> {
  const name = process.platform === 'darwin' ? 'osx' : process.platform;
  const arch = PROCESSORS[process.arch] ?? process.arch;
  const jfxname = (name === 'osx' ? 'mac' : name) + (process.arch === 'arm64' ? '-aarch64' : '');
  const facts = { name, arch, classifier: `${name}-${arch}`, jfxname };
  return new Map(Object.entries(facts).map(([fact, value]) => [`os.detected.${fact}`, value]));
}
