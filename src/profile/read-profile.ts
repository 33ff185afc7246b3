import type { Escapes } from '../plan/command.ts';
import { ESCAPE_STYLES, escapesOfStyle } from './escapes.ts';
import { type ArgumentPassing, type Build, DRIVER_NAMES, type Profile, type Resource } from './profile.ts';
import { isTable, type Table } from './table.ts';

const FORMAT = 1;
const ABOUT_SCRIPT = ['script', 'directory', 'name', 'shebang'];
/** The placeholders of a build. `{name}` is not among them, because one build serves every link to a script. */
const IN_BUILD = ['script', 'directory', 'source', 'prelude', 'output', 'build'];
const VARIABLE_NAME = /^[^=]+$/;

/** Turns the `file` of a resource into something that can be read. */
export type LocateResource = (key: string, file: string) => Resource;

/** Checks a profile's keys, and fills in the defaults. */
export function readProfile(name: string, file: string | undefined, table: Table, locate: LocateResource): Profile {
  const format = table.raw('format') ?? FORMAT;
  if (format !== FORMAT) throw table.mistake('format', `is ${format}, not ${FORMAT}`, 'Upgrade shebang-run.');
  const build = readBuild(table.table('build'));
  const prelude = readResourceKey(table, 'prelude', locate);
  const inCommand = [
    ...ABOUT_SCRIPT,
    'source',
    'cache',
    ...(prelude ? ['prelude'] : []),
    ...(build ? ['output', 'build'] : []),
  ];
  const command = readCommand(table, 'command', inCommand);
  const profile: Profile = {
    name,
    file,
    build,
    prelude,
    compilePrelude: readCommand(table, 'compile-prelude', ['prelude', 'output']),
    command: command ?? ['{output}'],
    copyCommand: readCommand(table, 'copy-command', inCommand),
    extensions: readExtensions(table, 'extensions'),
    driver: table.choice('driver', DRIVER_NAMES),
    alsoNamed: table.texts('also-named') ?? [],
    programVariable: table.text('program-variable'),
    install: table.textsByName('install'),
    valueOptions: table.texts('value-options') ?? [],
    operandExtensions: readExtensions(table, 'operand-extensions'),
    defaultOptions: table.textsByName('default-options'),
    hasOwnShebang: table.flag('own-shebang'),
    firstLine: readFirstLine(table),
    tolerates: table.choices('tolerates', ['bom', 'crlf']),
    copyName: table.text('copy-name'),
    arguments: readArgumentPassing(table.table('arguments')),
    repl: readRepl(table.table('repl'), locate),
    variables: table.textsByName('variables', inCommand),
    needsUtf8Locale: table.flag('utf8-locale'),
    comment: table.text('comment') ?? '# {}',
    template: readResourceKey(table, 'template', locate),
    exceptions: table.textsByName('exceptions'),
  };
  table.rejectUnknownKeys();
  if (!command && !build) table.missing('command');
  checkCoherence(profile, table);
  return profile;
}

function namesScript(command: readonly string[], build: Build | undefined): boolean {
  const texts = [...command, ...(build?.command ?? []), ...Object.values(build?.files ?? {})];
  return texts.some((text) => /\{(source|script|name|prelude)\b/.test(text));
}

function checkCoherence({ command, build, driver, copyName, variables, ...profile }: Profile, table: Table): void {
  if (!driver && !namesScript(command, build)) {
    throw table.mistake(build ? 'build.command' : 'command', 'does not name the script', 'Add "{source}" to it.');
  }
  if ((profile.arguments.as === 'literals' || profile.compilePrelude) && !profile.prelude) table.missing('prelude');
  if (profile.arguments.as === 'literals' && build?.command.some((word) => word.includes('{prelude}'))) {
    throw table.mistake('build.command', 'cannot use a prelude with literals, because builds are kept');
  }
  if (build?.isInPlace && command.some((word) => word.includes('{source'))) {
    throw table.mistake(
      'command',
      'cannot use {source} with in-place, whose copy lasts only for the build',
      'Use {script}.',
    );
  }
  if (copyName !== undefined && !isFileName(copyName)) throw table.mistake('copy-name', 'must be a plain file name');
  const badName = Object.keys(variables).find((name) => !VARIABLE_NAME.test(name));
  if (badName !== undefined) throw table.mistake(`variables.${badName}`, 'is not the name of a variable');
  if (!profile.comment.includes('{}')) throw table.mistake('comment', 'needs {} where the text goes');
}

function isFileName(name: string): boolean {
  return /^(?!\.\.?$)[^/]+$/.test(name);
}

function readCommand(table: Table, key: string, placeholders: readonly string[]): string[] | undefined {
  const words = table.texts(key, [...placeholders, 'options']);
  if (words && !words[0]) throw table.mistake(key, 'must start with a program');
  if (words?.some((word, index) => word.includes('{options}') && (word !== '{options}' || index === 0))) {
    throw table.mistake(key, 'must have "{options}" as a word of its own, after the program');
  }
  return words;
}

function readExtensions(table: Table, key: string): string[] {
  const extensions = table.texts(key) ?? [];
  const bad = extensions.find((extension) => !/^\.[^./]+$/.test(extension));
  if (bad !== undefined) throw table.mistake(key, `holds "${bad}"`, 'Write an extension with one dot, as in ".sml".');
  return extensions;
}

function readFirstLine(table: Table): Profile['firstLine'] {
  const replacement = isTable(table.raw('first-line')) ? table.table('first-line') : undefined;
  if (!replacement) return table.choice('first-line', ['keep', 'blank', 'drop']) ?? 'blank';
  const replace = replacement.text('replace');
  replacement.rejectUnknownKeys();
  return { replace: replace ?? replacement.missing('replace') };
}

function readResourceKey(table: Table, key: string, locate: LocateResource): Resource | undefined {
  const resource = table.table(key);
  if (!resource) return undefined;
  const [file, text] = [resource.text('file'), resource.text('text')];
  resource.rejectUnknownKeys();
  if (file !== undefined && text === undefined) return locate(key, file);
  if (text !== undefined && file === undefined) return { text };
  throw table.mistake(key, 'needs either file or text');
}

function readRepl(table: Table | undefined, locate: LocateResource): Profile['repl'] {
  if (!table) return undefined;
  const prelude = readResourceKey(table, 'prelude', (_, file) => locate('repl', file));
  const command = readCommand(table, 'command', [...ABOUT_SCRIPT, 'source', ...(prelude ? ['prelude'] : [])]);
  const passing = readArgumentPassing(table.table('arguments'));
  table.rejectUnknownKeys();
  if (passing.as === 'literals' && !prelude) table.missing('prelude');
  return { command: command ?? table.missing('command'), prelude, arguments: passing };
}

function readBuild(table: Table | undefined): Build | undefined {
  if (!table) return undefined;
  const command = readCommand(table, 'command', IN_BUILD);
  const rest = {
    laterCommands: table.lists('then').map((step) => readCommand(step, 'then', IN_BUILD) ?? []),
    isInPlace: table.flag('in-place'),
    files: table.textsByName('files'),
    printsInputs: table.flag('prints-inputs'),
    inputsCommand: readCommand(table, 'inputs-command', IN_BUILD) ?? [],
    watchFiles: table.texts('watch-files', ['directory']) ?? [],
    watchAbove: table.texts('watch-above') ?? [],
    watchVariables: table.texts('watch-variables') ?? [],
  };
  table.rejectUnknownKeys();
  const badName = Object.keys(rest.files).find((name) => !isFileName(name));
  if (badName !== undefined) throw table.mistake(`files.${badName}`, 'must be a plain file name');
  return { command: command ?? table.missing('command'), ...rest };
}

function readArgumentPassing(table: Table | undefined): ArgumentPassing {
  if (!table) return { as: 'argv', prefix: '', isUtf8Only: false, allowed: undefined };
  const limits = { isUtf8Only: table.flag('utf8-only'), allowed: table.text('allow') };
  if (limits.allowed !== undefined && !/^\p{ASCII}+$/u.test(limits.allowed)) {
    throw table.mistake('allow', 'must list one or more ASCII characters');
  }
  const passing = readWay(table, limits);
  table.rejectUnknownKeys();
  return passing;
}

function readWay(table: Table, limits: Pick<ArgumentPassing, 'isUtf8Only' | 'allowed'>): ArgumentPassing {
  const as = table.choice('as', ['argv', 'variables', 'literals']) ?? 'argv';
  if (as === 'argv') return { ...limits, as, prefix: table.text('prefix') ?? '' };
  if (as === 'variables') {
    const readName = (key: string, fallback: string): string => {
      const name = table.text(key) ?? fallback;
      if (!VARIABLE_NAME.test(name)) throw table.mistake(key, 'is not the name of a variable');
      return name;
    };
    return { ...limits, as, prefix: readName('prefix', 'ARG'), count: readName('count', 'ARGC') };
  }
  const each = table.text('each') ?? table.missing('each');
  if (!each.includes('{value}')) throw table.mistake('each', 'needs {value} where the argument goes');
  // Without escaping or an allow-list of characters, an argument could inject code.
  const escapes = readEscapes(table) ?? (limits.allowed ? new Map() : table.missing('escape'));
  return { ...limits, as, each, escapes };
}

function readEscapes(table: Table): Escapes | undefined {
  if (!isTable(table.raw('escape'))) return escapesOfStyle(table.choice('escape', ESCAPE_STYLES) ?? '');
  const spellings = Object.entries(table.textsByName('escape')).map(([char, spelling]): [number, string] => {
    if (!/^\p{ASCII}$/u.test(char)) throw table.mistake(`escape.${char}`, 'must be one ASCII character');
    return [char.charCodeAt(0), spelling];
  });
  return new Map(spellings);
}
