import { type ExpandedScript, isCommand } from './read-ahead.ts';
import type { Statement } from './statements.ts';

type Mention = 'uses' | 'creates' | 'creates in temp' | undefined;

const BEFORE_TABLE = new Set(['from', 'join', 'into', 'update', 'in', 'table', 'analyze', 'reindex']);
const CONFLICT_CLAUSE = new Set(['abort', 'fail', 'ignore', 'replace', 'rollback']);
const ENDS_FROM = new Set(['select', 'where', 'group', 'order', 'limit', 'window', 'returning', 'values', 'set']);
const CREATION = /^create (temp |temporary |virtual )?(?:table|view) (?:if not exists )?(?:(\S+) \. )?(\S+)/;

/**
 * The schema in which a script needs our table of this name, if it needs the table. SQLite looks in `temp`, then
 * `main`, then attached databases. So our table is normally in an attached database, where a user's table of the same
 * name wins.
 */
export function schemaFor(
  table: string,
  { statements, isComplete }: ExpandedScript,
): 'temp' | 'shebang_run' | undefined {
  const mentions = statements.map((statement) => mentionOf(table, statement)).filter(Boolean);
  const inTemp = new RegExp(`\\btemp\\W?\\s*\\.\\s*\\W?${table}\\b`, 'i');
  const isUsed = mentions.includes('uses') || !isComplete;
  // String literals count, since the script may write them to a file and then read that file.
  const texts = statements.map((statement) =>
    ('command' in statement ? statement.command : statement.tokens).join(' '),
  );
  if (isUsed && !mentions.includes('creates in temp') && texts.some((text) => inTemp.test(text))) return 'temp';
  return mentions[0] === 'uses' || (mentions.length === 0 && !isComplete) ? 'shebang_run' : undefined;
}

function mentionOf(table: string, statement: Statement): Mention {
  if ('command' in statement) return mentionInCommand(table, statement.command);
  const { tokens } = statement;
  if (!tokens.includes(table) || tokens[0] === 'drop') return undefined;
  if (tokens[0] === 'with' && definesForItself(table, tokens)) return undefined;
  const [head = '', kind, schema, name] = CREATION.exec(tokens.slice(0, 9).join(' ')) ?? [];
  if (name !== table) return namesTable(table, tokens) ? 'uses' : undefined;
  if (namesTable(table, tokens.slice(head.split(' ').length))) return 'uses';
  return kind?.startsWith('temp') || schema === 'temp' ? 'creates in temp' : 'creates';
}

/** Whether a statement's opening `with` defines the name, and the statement never qualifies the name by a schema. */
function definesForItself(table: string, tokens: readonly string[]): boolean {
  let depth = 0;
  const outermost = tokens.filter((token) => (token === '(' ? ++depth : token === ')' ? depth-- : depth) === 0);
  const definition = new RegExp(`^with (recursive )?(\\S+ as (not )?(materialized )?, )*${table} as `);
  return definition.test(outermost.join(' ')) && !tokens.join(' ').includes(`. ${table}`);
}

function mentionInCommand(table: string, words: readonly string[]): Mention {
  if (isCommand(words, '.imp', '.import')) return words.includes(table) ? 'creates' : undefined;
  const describes = isCommand(words, '.sch', '.schema') || isCommand(words, '.ta', '.tables');
  const hasQuery = isCommand(words, '.par', '.parameter');
  const isNamed = hasQuery ? words.join(' ').split(/\W/).includes(table) : describes && words.includes(table);
  return isNamed ? 'uses' : undefined;
}

/** Whether the name appears where SQL expects a table, and not merely as a column or a string. */
function namesTable(table: string, tokens: readonly string[]): boolean {
  // For each open parenthesis, whether the tokens are in a `from` clause.
  const isInFrom = [false];
  return tokens.some((token, index) => {
    if (token === '(') isInFrom.push(isInFrom.at(-1) ?? false);
    else if (token === ')') isInFrom.pop();
    else if (token === 'from' || ENDS_FROM.has(token)) isInFrom.splice(-1, 1, token === 'from');
    return token === table && expectsTable(tokens[index - 2] ?? '', tokens[index - 1] ?? '', isInFrom.at(-1) ?? false);
  });
}

/** Whether a name that follows these two tokens could be one of our tables. */
function expectsTable(twoBack: string, previous: string, isInFrom: boolean): boolean {
  if (previous === '.') return twoBack === 'temp' || twoBack === 'shebang_run';
  if (previous === '(' && /table_(x?info|list)$/.test(twoBack)) return true;
  if (previous === 'on') return !isInFrom;
  if (previous === ',' || previous === '(') return isInFrom;
  return BEFORE_TABLE.has(previous) || (twoBack === 'or' && CONFLICT_CLAUSE.has(previous));
}
