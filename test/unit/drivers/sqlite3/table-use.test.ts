import { expect, test } from 'vitest';
import { statementsOf } from '../../../../src/drivers/sqlite3/statements.ts';
import { schemaFor } from '../../../../src/drivers/sqlite3/table-use.ts';

const schemaOf = (text, isComplete = true) => schemaFor('args', { statements: [...statementsOf(text)], isComplete });

test.each([
  'select * from args',
  'select * from a join "ARGS"',
  'select * from a, args',
  'select * from (args)',
  'select * from (select 1), args',
  'select 1 where 1 in args',
  'insert into args values (1)',
  'update args set a = 1',
  'alter table args add b',
  'analyze args',
  'reindex args',
  ...['abort', 'fail', 'ignore', 'replace', 'rollback'].map((word) => `update or ${word} args set a = 1`),
  'create index i on args (a)',
  'select * from shebang_run.args',
  'pragma table_info(args)',
  "select * from pragma_table_xinfo('args')",
  'pragma table_list(args)',
  'create table copy as select * from args',
  'create table args as select * from args',
  'select * from args; create table args (a)',
  'with a as (select * from args) select 1',
  'with args as (select * from shebang_run.args) select 1',
  '.schema args',
  '.tables args',
  '.parameter set :a "(select 1 from args)"',
])('the table is attached for: %s', (text) => expect(schemaOf(text)).toBe('shebang_run'));

test.each([
  'select 1',
  'select args from a',
  "select a, 'args'",
  'select f(args) from a',
  'select * from (select a, args)',
  'select * from a join b on args',
  'select * from main.args',
  'select replace args',
  ...['where', 'group by', 'order by', 'limit', 'window', 'returning', 'values', 'set'].map(
    (word) => `select * from a ${word} b, args`,
  ),
  'drop table if exists args',
  'drop table args',
  ...[
    'table',
    'temp table',
    'temporary view',
    'virtual table',
    'table if not exists',
    'table if not exists main .',
  ].map((kind) => `create ${kind} args (a); select * from args`),
  'with args as (select 1) select * from args',
  'with recursive a(n) as not materialized (select 1), args(n) as (select 1) select * from args',
  '.import a.csv args\nselect * from args',
  '.print args',
  '.schema other',
])('no table is made for: %s', (text) => expect(schemaOf(text)).toBeUndefined());

test.each([
  ['a script that names temp', 'select * from temp.args', true, 'temp'],
  ['a script that may read a string of its own', 'select \'from "temp".args\'', false, 'temp'],
  ['a string that is never read', "select 'from temp.args'", true, undefined],
  ["the script's own table in temp", 'create temp table args (a); select * from temp.args', true, undefined],
  ["the script's own table, qualified", 'create table temp.args (a); select * from temp.args', true, undefined],
  ['temp beside a table in main', 'create table args (a); select * from temp.args', true, 'temp'],
  ['a script that reads an unknown file', 'select 1', false, 'shebang_run'],
  ['an unknown file beside its own table', 'create table args (a)', false, undefined],
])('the schema for %s', (_, text, isComplete, expected) => expect(schemaOf(text, isComplete)).toBe(expected));
