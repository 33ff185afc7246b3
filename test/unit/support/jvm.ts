import { chmodSync } from 'node:fs';
import { zipSync } from 'fflate';
import { applyDirective, Declarations } from '../../../src/drivers/jvm/jbang/declarations.ts';
import { readDirectives } from '../../../src/drivers/jvm/jbang/directives.ts';
import { parseCoordinate } from '../../../src/drivers/jvm/maven/coordinate.ts';
import { loadBuiltIn } from '../../../src/profile/catalog.ts';
import { folderWith } from './folder.ts';
import { jobOf, probeWith } from './job.ts';

export const JAVA = loadBuiltIn('java');
export const JSHELL = loadBuiltIn('jshell');
export const JBANG_LINE = (words) => `///usr/bin/env jbang ${words} "$0" "$@" ; exit $?`;

/** Like `folderWith`, but the files in any `bin/` are executable. No test starts them. */
export function folderWithPrograms(files) {
  const folder = folderWith(files);
  for (const name of Object.keys(files)) if (/(^|\/)bin\//.test(name)) chmodSync(`${folder}/${name}`, 0o755);
  return folder;
}

/** The files by which a folder passes for a JDK. */
export function jdkFiles(version, home = 'jdk') {
  const tools = ['java', 'javac', 'jar', 'jshell'].map((tool) => [`${home}/bin/${tool}`, '']);
  return { ...Object.fromEntries(tools), [`${home}/release`]: `JAVA_VERSION="${version}"\n` };
}

/** A job for a script in a new folder with `files`, on a machine whose JAVA_HOME passes for JDK 21. */
export function jvmJobOf(text, { name = 's', files = {}, options = [], variables = {} } = {}) {
  const folder = folderWithPrograms({ ...files, [name]: text });
  const own = { JAVA_HOME: `${import.meta.dirname}/jdk`, HOME: folder, PATH: `${folder}/bin`, ...variables };
  return jobOf(text, { path: `${folder}/${name}`, options, variables: own });
}

/** What the directives in `text` declare. */
export function declaredBy(text, { directory = '/a/b', options = [], variables = {}, isScript = true } = {}) {
  const context = { declared: new Declarations(), probe: probeWith(variables), directory, options, isScript };
  for (const directive of readDirectives({ path: 's', text })) applyDirective(directive, context);
  return context.declared;
}

export const problemsOf = (warnings) => warnings.map(({ line, problem }) => `${line}: ${problem}`);

/** Each coordinate stands on a line of its own, from line 1 on. */
export const dependenciesOf = (...coordinates) =>
  coordinates.map((coordinate, index) => parseCoordinate(coordinate, { path: 's', line: index + 1 }));

export const jarOf = (files) => Buffer.from(zipSync(Object.fromEntries(filesOf(files))));

export const filesOf = (files) => new Map(Object.entries(files).map(([name, text]) => [name, Buffer.from(text)]));

/** A POM's dependencies, with one on `g:a`. */
export const needing = (version, more = '') =>
  `<dependencies><dependency><groupId>g</groupId><artifactId>a</artifactId><version>${version}</version>${more}</dependency></dependencies>`;

/** A POM's profiles, from each activation to what its profile has. */
export function profilesOf(table) {
  const all = Object.entries(table).map(([when, what]) => `<profile><activation>${when}</activation>${what}</profile>`);
  return `<profiles>${all.join('')}</profiles>`;
}
