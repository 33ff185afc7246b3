import { dirname, isAbsolute, join } from 'node:path';
import { createHash } from '../../../system/digest.ts';
import { findProgram } from '../../../system/find-program.ts';
import { homeOf } from '../../../system/home.ts';
import type { Probe } from '../../../system/probe.ts';
import { optionsInVariables } from '../jdk/variables.ts';
import { readSourceText } from '../source-text.ts';
import { readXml, select, textsAt } from '../xml.ts';
import { describeConditions, readConditions } from './conditions.ts';

/** Which Maven would be asked, and all that it has been told outside a POM. */
export interface MavenSettings {
  readonly program: string | undefined;
  /** The folder that has `.m2`, if the user has one. */
  readonly home: string | undefined;
  /** The words of Maven's variables and start-up files. */
  readonly options: readonly string[];
  /** The folder for downloads, if an option or a file of settings names one. */
  readonly localRepository: string | undefined;
  /** A digest of the settings, for a cache key. It gives away no secret. */
  identify(): string;
}

/** Two variables are excluded, because Maven passes them to its child processes but always sets them anew itself. */
const VARIABLES = ['MAVEN_*', '!MAVEN_CMD_LINE_ARGS', '!MAVEN_PROJECTBASEDIR'];
const CONFIGURATION = ['*.xml', '*.properties', '*.config', '!toolchains.xml', '!settings-security*.xml'];
/**
 * An option that names a file of settings by its absolute path: `-s /a.xml`, `--global-settings=/a.xml` or
 * `-Dmaven.user.settings=/a.xml`.
 */
const NAMES_SETTINGS = /(?:^| )(?:-[gip]?s|--(?:\w+-)?settings|-Dmaven\.\w+\.settings)[ =](\/\S+)/g;
export function readMavenSettings(probe: Probe): MavenSettings {
  const read = (file: string): string => readSourceText(file, probe)?.text ?? '';
  const program = findProgram(['mvn'], probe);
  const installation = program && dirname(dirname(probe.realPath(program) ?? program));
  const HOME = probe.variable('HOME');
  const startUp = ['/usr/local/etc/mavenrc', '/etc/mavenrc', ...(HOME ? [join(HOME, '.mavenrc')] : [])]
    .map(read)
    .join('\n');
  const classOfVariables = probe.variables(VARIABLES);
  const { MAVEN_OPTS, MAVEN_ARGS, MAVEN_BASEDIR } = probe.context.variables;
  const properties = wordsOf(optionsInVariables(probe)).filter((word) => word.startsWith('-D'));
  const options = [...properties, ...wordsOf([MAVEN_OPTS, startUp.replace(/^\s*#.*/gm, ''), MAVEN_ARGS].join(' '))];
  const home = propertyOf(options, 'user.home') ?? findHome(HOME, probe);
  const folders = [
    installation && join(installation, 'conf'),
    // Homebrew's mvn is a wrapper.
    installation && join(installation, 'libexec/conf'),
    propertyOf(options, 'maven.conf'),
    home && join(home, '.m2'),
    MAVEN_BASEDIR && join(MAVEN_BASEDIR, '.mvn'),
  ];
  const files = [
    ...folders.flatMap((folder) => (folder ? probe.listMatching(folder, CONFIGURATION) : [])),
    ...[...options.join(' ').matchAll(NAMES_SETTINGS)].map(([, file = '']) => file),
  ];
  const texts = files.map(read);
  const documents = texts.map(readXml);
  // A new password or proxy changes no resolution.
  const relevant = documents.map((root, index) =>
    root.length > 0 ? select(root, '*').filter(({ name }) => name !== 'servers' && name !== 'proxies') : texts[index],
  );
  const text = JSON.stringify(relevant);
  const roots = documents.flat();
  const localRepository =
    propertyOf(options, 'maven.repo.local') ?? textsAt(roots, 'localRepository').findLast(Boolean);
  const facts = [
    program && [installation, probe.identity(program)],
    installation && probe.list(join(installation, 'lib/ext'), '.jar').map((jar) => probe.identity(jar)),
    [home, classOfVariables, options, text],
    probe.variables([...startUp.matchAll(/\$\{?(\w+)/g)].map(([, name = '']) => name)),
    describeConditions(readConditions(roots, text), probe),
  ];
  const identify = (): string => createHash().update(JSON.stringify(facts)).digest('hex');
  return { program, home, options, localRepository, identify };
}

export function propertyOf(options: readonly string[], name: string): string | undefined {
  return options.findLast((word) => word.startsWith(`-D${name}=`))?.slice(`-D${name}=`.length);
}

/** Java prefers the account's home folder to HOME. */
function findHome(HOME: string | undefined, probe: Probe): string | undefined {
  return [homeOf({}), HOME].find((folder) => folder && isAbsolute(folder) && probe.realPath(folder));
}

function wordsOf(text: string): string[] {
  return text.replace(/(^|\s)\w+=|["']/g, ' ').match(/\S+/g) ?? [];
}
