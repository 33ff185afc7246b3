import { basename, join } from 'node:path';
import type { Probe } from '../../../system/probe.ts';
import {
  codeOf,
  declaredTypes,
  literalsGivenTo,
  namesIn,
  packageOf,
  readSourceText,
  type SourceText,
} from '../source-text.ts';

/**
 * The folder at which packages start: `/a` for a script of the package `b.c` in `/a/b/c`, and otherwise the script's
 * own folder.
 */
export function sourceRootOf(script: SourceText, directory: string): string {
  const packagePath = `/${packageOf(codeOf(script)).replaceAll('.', '/')}`;
  return packagePath !== '/' && directory.endsWith(packagePath)
    ? directory.slice(0, -packagePath.length) || '/'
    : directory;
}

/** Finds the Java sources below a root in the way that javac does, by the names that other sources use. */
export class SourcePathIndex {
  readonly #root: string;
  readonly #probe: Probe;
  readonly #listings = new Map<string, readonly string[]>();

  constructor(root: string, probe: Probe) {
    this.#root = root;
    this.#probe = probe;
  }

  /** The sources that `source` names in its code, which javac will find by itself. */
  usedBy(source: SourceText): string[] {
    const code = codeOf(source);
    const imports = [...code.matchAll(/\bimport\s+(?:static\s+)?([\w$.]+?)(\.\*)?\s*;/g)];
    const taken = [
      ...declaredTypes(code),
      ...imports.flatMap(([, name = '', all]) => (all ? [] : name.split('.').slice(-1))),
    ];
    const packages = [packageOf(code), ...imports.flatMap(([, name = '', all]) => (all ? [name] : []))];
    return namesIn(code).flatMap((name) => {
      // By convention, the first part with a capital is the class.
      const [, qualifier = '', type = name.split('.')[0] ?? ''] = /^((?:[a-z][\w$]*\.)+)([A-Z][\w$]*)/.exec(name) ?? [];
      const searched = qualifier ? [qualifier] : taken.includes(type) ? [] : packages;
      return searched.flatMap((packageName) => this.#find(packageName, type)).slice(0, 1);
    });
  }

  /** The sources that only the running program asks for: by `Class.forName`, or as providers of a service. */
  loadedBy(source: SourceText): string[] {
    const names = new Set(namesIn(codeOf(source)).flatMap((name) => name.split('.')));
    const isUsed = (service: string): boolean => /^javax?\./.test(service) || names.has(service.replace(/.*[.$]/, ''));
    const providers = this.#probe
      .list(join(this.#root, 'META-INF/services'), '')
      .filter((file) => isUsed(basename(file)))
      .flatMap((file) => readSourceText(file, this.#probe)?.text.replace(/#.*/g, '').match(/\S+/g) ?? []);
    return [...providers, ...literalsGivenTo('forName|loadClass', source)].flatMap((name) => this.sourceOf(name));
  }

  sourceOf(className: string): string[] {
    const [, packageName = '', type = ''] = /^((?:[^./]+\.)*)([^.$/]+)[^./]*$/.exec(className) ?? [];
    return this.#find(packageName, type);
  }

  #find(packageName: string, type: string): string[] {
    if (/^javax?\./.test(packageName)) return [];
    const folder = join(this.#root, ...packageName.split('.'));
    const files = this.#listings.get(folder) ?? this.#probe.list(folder, '.java');
    this.#listings.set(folder, files);
    const wanted = join(folder, `${type}.java`);
    return files.includes(wanted) ? [wanted] : [];
  }
}
