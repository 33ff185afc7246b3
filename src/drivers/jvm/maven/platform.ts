/** A system and a processor, in the words of Maven's os-detector, which libraries use for their classifiers. */
export interface Platform {
  readonly system: string;
  readonly processor: string;
}

export const COMMON_PLATFORMS: readonly Platform[] = ['linux', 'osx'].flatMap((system) =>
  ['x86_64', 'aarch_64'].map((processor) => ({ system, processor })),
);

/** os-detector's names for processors, by the names that Node and Java use. */
const PROCESSORS: Readonly<Record<string, string>> = {
  x64: 'x86_64',
  amd64: 'x86_64',
  ia32: 'x86_32',
  x86: 'x86_32',
  i386: 'x86_32',
  arm64: 'aarch_64',
  aarch64: 'aarch_64',
  arm: 'arm_32',
  ppc64: 'ppcle_64',
  ppc64le: 'ppcle_64',
  s390x: 's390_64',
};

export function platformOf(system: string = process.platform, processor: string = process.arch): Platform {
  return {
    system: /^(darwin|mac)/i.test(system) ? 'osx' : system.toLowerCase().replace(/[^a-z].*/, ''),
    processor: PROCESSORS[processor] ?? processor,
  };
}

export function nameOf({ system, processor }: Platform): string {
  return `${system}-${processor}`;
}

/** The `os.detected.` properties. */
export function platformProperties(platform: Platform): Map<string, string> {
  const { system, processor } = platform;
  const jfxname = (system === 'osx' ? 'mac' : system) + (processor === 'aarch_64' ? '-aarch64' : '');
  const facts = { name: system, arch: processor, classifier: nameOf(platform), jfxname };
  return new Map(Object.entries(facts).map(([fact, value]) => [`os.detected.${fact}`, value]));
}

export function fillInPlatform(text: string, platform: Platform): string {
  return text.replace(
    /\$\{([\w.]+)\}/g,
    (reference, name: string) => platformProperties(platform).get(name) ?? reference,
  );
}

/**
 * The options that make Maven resolve as on another of the common platforms. The system's name is in lower case. Maven
 * compares it in lower case anyway, and a capitalised name would make the JDK look for that system's own classes.
 */
export function propertiesFor({ system, processor }: Platform, here: Platform): string[] {
  const arch = processor === 'aarch_64' ? 'aarch64' : system === 'osx' ? 'x86_64' : 'amd64';
  const name = system === here.system ? [] : [`-Dos.name=${system === 'osx' ? 'mac os x' : system}`];
  return [...name, `-Dos.arch=${arch}`];
}
