import { endOfAnnotations, isOurAnnotation } from './annotations.ts';
import type { KotlinSource } from './config.ts';
import { blank, maskSource } from './lexical.ts';

const NAME = '(?:[\\p{L}\\p{N}_.*]|`[^`\\n]*`)+';
const PACKAGE = new RegExp(String.raw`^\s*package[ \t]+(${NAME})`, 'u');
/** `import a.b.C`, `import a.b.*` or `import a.b.C as D;`, at the start of a line or after `;` or `)`. */
const IMPORT = new RegExp(String.raw`(?<=(?:^|[;)])[ \t]*)import[ \t]+(${NAME}(?:[ \t]+as[ \t]+${NAME})?);?`, 'gmu');

export function packageOf(code: string): string | undefined {
  return PACKAGE.exec(code.slice(endOfAnnotations(code)))?.[1];
}

/**
 * kscript joins a script and its includes into one file, so each source gets the same package and imports. Line numbers
 * do not change.
 */
export function shareImports(sources: readonly KotlinSource[]): KotlinSource[] {
  const files = sources.map((source) => ({ source, code: maskSource(source.text).code }));
  const packages = [...new Set(files.flatMap(({ code }) => packageOf(code) ?? []))];
  const [shared] = packages;
  const imports = [
    ...(packages.length > 1 ? packages.map((name) => `${name}.*`) : []),
    ...files.flatMap(({ code }) => [...code.matchAll(IMPORT)].map(([, name = '']) => name)),
  ];
  const wanted = imports.filter((name) => !isOurAnnotation(name));
  return files.map(({ source, code }) => ({ ...source, text: withImports(source.text, code, wanted, shared) }));
}

function withImports(text: string, code: string, wanted: readonly string[], shared: string | undefined): string {
  const top = endOfAnnotations(code);
  const ownPackage = PACKAGE.exec(code.slice(top))?.[0] ?? '';
  const at = top + ownPackage.length;
  const present = new Set<string>();
  let result = text;
  let endOfHeader = at;
  for (const { 0: directive, 1: name = '', index } of code.matchAll(IMPORT)) {
    const end = index + directive.length;
    const isInHeader = /^[\s;]*$/.test(code.slice(endOfHeader, index));
    if (isInHeader) endOfHeader = end;
    // kscript also accepts an import below other code. Such an import is blanked here, and added at the top.
    if (isInHeader && wanted.includes(name)) present.add(keyOf(name));
    else result = result.slice(0, index) + blank(directive) + result.slice(end);
  }
  const added = wanted.filter((name) => !present.has(keyOf(name)) && present.add(keyOf(name)));
  const lines = [...(shared && !ownPackage ? [`package ${shared}`] : []), ...added.map((name) => `import ${name}`)];
  const inserted = lines.map((line) => (ownPackage ? `; ${line}` : ` ${line};`)).join('');
  return result.slice(0, at) + inserted + result.slice(at);
}

/**
 * The name that an import declares. If two files import the same name from different packages, each file keeps its own
 * import.
 */
function keyOf(imported: string): string {
  return imported.endsWith('*') ? imported : imported.replace(/.*[.\s]/, '');
}
