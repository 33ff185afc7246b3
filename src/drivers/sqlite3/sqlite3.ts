import { ensureFile } from '../../cache/entries.ts';
import { prepareByProfile, prepareWithoutArguments } from '../../prepare/by-profile.ts';
import { type Job, optionTexts, type PreparedCommand } from '../../prepare/job.ts';
import { placeAsset } from '../../prepare/prelude.ts';
import { placeSource } from '../../prepare/source.ts';
import { fill } from '../../profile/placeholders.ts';
import type { Profile } from '../../profile/profile.ts';
import { type Word, wordFailure } from '../../script/word.ts';
import { readAsset } from '../../system/installation.ts';
import type { Driver } from '../driver.ts';
import { plain } from '../plain.ts';
import { type ExpandedScript, hasCommand, readAhead } from './read-ahead.ts';
import { schemaFor } from './table-use.ts';

const READ_PRELUDE = '.read {prelude}';
const READ_SOURCE = '.read "{source:c}"';
/** Unlike `:memory:`, a database attached by this URI is writable under -readonly. */
const ATTACH = "attach 'file:shebang_run?mode=memory' as shebang_run;\n";
const CLOSE_OTHER_CONNECTIONS = ['.connection 0', ...[1, 2, 3, 4].map((number) => `.connection close ${number}`)];
/** From 3.46, the shell mentions an earlier Ctrl-C as it exits. Only an `.import` clears that state. */
const FORGET_INTERRUPT = ".import --csv --schema temp '|echo column' shebang_run_interrupted";

/**
 * Makes the tables `args` and `script` only for a script that uses them, so that other scripts see no trace of them.
 */
export const sqlite3: Driver = {
  ...plain,
  prepare,
  check(profile, job) {
    refuseSafeMode(profile, job);
    return plain.check(profile, job);
  },
};

/**
 * `-safe` forbids our `.read`. A `.nonce` would allow the `.read`, but would also exempt the script's first statement.
 */
export function refuseSafeMode({ valueOptions }: Profile, { script, options }: Job): void {
  const word = options.find(
    ({ text }, index) => /^--?safe$/.test(text) && !valueOptions.includes(options[index - 1]?.text ?? ''),
  );
  if (!word) return;
  const problem = `under ${word.text}, sqlite3 takes a script only from stdin, which shebang-run leaves to the script`;
  throw wordFailure(script, word, problem, `Remove ${word.text}, or run: sqlite3 -safe -bail < SCRIPT`);
}

async function prepare(profile: Profile, given: Job): Promise<PreparedCommand> {
  refuseSafeMode(profile, given);
  const expanded = readAhead(given.script.bytes.toString(), given.probe);
  const job = { ...given, options: await withSqlInFiles(given) };
  const readScript = await commandToRead(expanded, profile, job);
  const end = readCommand(await placeAsset('sqlite3/end.sql', profile, job));
  const adapted = adaptProfile(profile, expanded, optionTexts(job), { readScript, end });
  return (adapted.prelude ? prepareByProfile : prepareWithoutArguments)(adapted, job);
}

/** The profile with this script's command and prelude. `readScript` and `end` are `.read` commands. */
export function adaptProfile(
  profile: Profile,
  expanded: ExpandedScript,
  options: readonly string[],
  { readScript, end }: { readScript: string; end: string },
): Profile {
  const [args, script] = ['args', 'script'].map((table) => schemaFor(table, expanded));
  // Shells before 3.37 have only one connection.
  const closing = hasCommand(expanded, '.con', '.connection') ? CLOSE_OTHER_CONNECTIONS : [];
  const ending = [...closing, end, FORGET_INTERRUPT, '.exit 130'];
  const words = [...profile.command, ...ending.flatMap((command) => ['-cmd', command])];
  const command = words.map((word) => (word === READ_SOURCE ? readScript : word));
  const preludeAt = command.indexOf(READ_PRELUDE) - 1;
  const tables = command.splice(preludeAt, 2);
  if (!args && !script) return { ...profile, command, prelude: undefined };

  // The tables are made before the options take effect, so that -echo and the like are not yet on. If there is a -cmd,
  // which may be `.open`, the tables are made after the options.
  const hasCommands = options.some(isCommandOption);
  command.splice(hasCommands ? preludeAt : command.indexOf('{options}'), 0, ...tables);
  const text = [
    [args, script].includes('shebang_run') ? ATTACH : '',
    args ? fill(readAsset('languages/sqlite3/args.sql'), { schema: args }) : '',
    script ? fill(readAsset('languages/sqlite3/script.sql'), { schema: script }) : '',
  ].join('');
  const passing = profile.arguments;
  const each = args && passing.as === 'literals' ? fill(passing.each, { schema: args }) : '';
  const literals = passing.as === 'literals' ? { ...passing, each } : passing;
  return { ...profile, command, prelude: { text }, arguments: literals };
}

function isCommandOption(word: string | undefined): boolean {
  return word === '-cmd' || word === '--cmd';
}

function readCommand(path: string): string {
  return fill(READ_SOURCE, { source: path });
}

async function commandToReadText(text: string, { script, probe }: Job): Promise<string> {
  return readCommand(await ensureFile('commands.sql', Buffer.from(text), script.path, probe));
}

/**
 * Moves the SQL of each -cmd into a file. Under -bail, SQLite 3.52 exits after SQL from -cmd, even if the SQL succeeds.
 */
async function withSqlInFiles(job: Job): Promise<Word[]> {
  const words: Word[] = [];
  for (const word of job.options) {
    const isSql = isCommandOption(words.at(-1)?.text) && !word.text.startsWith('.');
    words.push(isSql ? { ...word, text: await commandToReadText(word.text, job) } : word);
  }
  return words;
}

/** -cmd forgets an error under `.bail off`. So a file of ours reads the script, and then turns `.bail` on again. */
async function commandToRead(expanded: ExpandedScript, profile: Profile, job: Job): Promise<string> {
  if (!restoresBail(expanded, optionTexts(job))) return READ_SOURCE;
  return commandToReadText(`${readCommand(await placeSource(job, profile))}\n.bail on\n`, job);
}

/** True for a script that turns `.bail` off, unless echo is on, which would print our `.bail on`. */
export function restoresBail(expanded: ExpandedScript, options: readonly string[]): boolean {
  const echoes = hasCommand(expanded, '.ec', '.echo', /^(on|yes|1)/i) || options.some((word) => /^--?echo$/.test(word));
  return !echoes && hasCommand(expanded, '.bai', '.bail', /^(off|no|0)/i);
}
