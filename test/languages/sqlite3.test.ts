import { readdirSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { expectFailure, sandboxFor } from '../support/sandbox.ts';
import { scriptTestsFor } from './check.ts';
import { testExtending } from './extending.ts';

const BEFORE = 'sqlite3 -batch -bail {options} -cmd'.split(' ');
testExtending('sqlite3', [...BEFORE, '.read {prelude}', '-cmd', '.read "{source:c}"']);

test.for([
  'select value from temp.args;',
  'select value from "TEMP"."args";',
  'select args.value from (select 1) as one, args;',
  'select value from (select 1) join [Args];',
  "select 'a' where (1, 'a') in args;",
  'with first as (select value from args) select * from first;',
  'create temp view first as select value from args;\nselect * from first;',
  'create table args as select value from args;\nselect * from main.args;',
  'create table args(v);\ninsert into main.args select value from temp.args;\nselect * from main.args;',
  'delete from args where position = 2;\nselect value from args;',
  '.parameter set :v "(select value from args)"\nselect :v;',
  'select 1 where 0\ngo\n.read lib/first.sql',
  '.read lib/outer.sql',
  '.cd lib\n.read first.sql',
  '.read "|sed s/temp.// lib/first.sql"',
  ".once made.sql\nselect 'select value from temp.args;';\n.read made.sql",
  '.shell sed s/temp.// lib/first.sql > plain.sql\n.read plain.sql',
  "select 1 where not writefile('plain.sql', 'select value from temp.args;');\n.read ./plain.sql",
  "create table t as select 'plain.sql' as n;\nselect 1 from t where not writefile(n, 'select value from args;');\n.read plain.sql",
  '-- shebang-run: -readonly empty.db\nselect value from args;',
  '-- shebang-run: -cmd ".open empty.db"\nselect value from args;',
  "-- shebang-run: -cmd \"pragma encoding = 'UTF-16'\"\nselect value from args, script where name like '%/s';",
])('has the argument for %j', async (code, context) => {
  const box = sandboxFor(context, 'native', 'sqlite3');
  box.write('lib/first.sql', 'select value from temp.args;');
  box.write('lib/outer.sql', '.read lib/first.sql');
  box.write('empty.db', '');
  box.write('plain.sql', '');
  const script = box.script('s', 'sqlite3', code);
  for (const _ of ['cold', 'warm']) expect(await box.output([script, 'a'])).toBe('a\n');
});

test('keeps every byte of an argument, and echoes none', async (context) => {
  const box = sandboxFor(context, 'native', 'sqlite3');
  const argument = "a\r\n.exit 9\ngo\n~r~t~~r';\n";
  const script = box.script('s', 'sqlite3', 'select hex(value) from args;');
  expect(await box.output(['shebang-run', 'sqlite3', '-echo', script, argument])).toMatch(
    new RegExp(`^#!.*\nselect .*\n${Buffer.from(argument).toString('hex')}\n$`, 'i'),
  );
});

test('notices when a file that it reads comes to use the arguments', async (context) => {
  const box = sandboxFor(context, 'native', 'sqlite3');
  const script = box.script('s', 'sqlite3', '.read part.sql');
  for (const query of ["select 'a';", 'select value from args;']) {
    box.write('part.sql', query);
    for (const _ of ['cold', 'warm']) expect(await box.output([script, 'a'])).toBe('a\n');
  }
});

test("leaves the name args to a table in the user's database", async (context) => {
  const box = sandboxFor(context, 'native', 'sqlite3');
  await box.output(['sqlite3', 'my.db', 'create table args(k, v)']);
  const code = '-- shebang-run: my.db\ninsert into args select 1, value from shebang_run.args;';
  await box.output([box.script('s', 'sqlite3', code), 'a']);
  expect(await box.output(['sqlite3', 'my.db', 'select * from args'])).toBe('1|a\n');
});

test.for([
  '.once my-lib.sql\nselect 1;',
  '.once lib.sql.log\nselect 1;',
  "select 1 where not writefile('other.txt', 'lib.sql');",
])('attaches nothing when %j writes another file than the one that is read', async (code, context) => {
  const box = sandboxFor(context, 'native', 'sqlite3');
  box.write('lib.sql', 'select name from pragma_database_list;');
  expect(await box.output([box.script('s', 'sqlite3', `${code}\n.read lib.sql`)])).toBe('main\n');
});

test.for([
  [
    'loses the arguments to .open',
    '.open my.db',
    { status: 1, stderr: expect.stringContaining('no such table: args') },
  ],
  ['keeps the arguments after attach', "attach 'my.db' as my;", { status: 0, stdout: 'a\n' }],
])('%s', async ([, start, expected], context) => {
  const box = sandboxFor(context, 'native', 'sqlite3');
  expect(await box.run([box.script('s', 'sqlite3', `${start}\nselect value from args;`), 'a'])).toMatchObject(expected);
});

test('refuses -safe, and says how to have it', async (context) => {
  const box = sandboxFor(context, 'native', 'sqlite3');
  const script = box.script('s', 'sqlite3', '-- shebang-run: -safe\nselect 1;');
  expectFailure(await box.run([script]), 125, /s:2: under -safe/, /sqlite3 -safe -bail < SCRIPT/);
  expect(await box.bash('sqlite3 -safe -bail < s')).toMatchObject({ status: 0, stdout: '1\n' });
});

test('closes its databases at the end', async (context) => {
  const box = sandboxFor(context, 'native', 'sqlite3');
  const use = (name) =>
    `.open ${name}\npragma journal_mode = wal;\ncreate table t(a);\nbegin;\ninsert into t values (1);`;
  await box.output([box.script('s', 'sqlite3', `${use('a.db')}\n.connection 3\n${use('b.db')}`)]);
  expect(readdirSync(box.directory).sort()).toEqual(['a.db', 'b.db', 's']);
});

test.for(['', '.bail off\n'])('ends with 130 at Ctrl-C between statements, after %j', async (start, context) => {
  const box = sandboxFor(context, 'native', 'sqlite3');
  const script = box.script('s', 'sqlite3', `${start}select 1;\n.read '|kill -INT $PPID'\nselect 2;`);
  expect(await box.run([script])).toMatchObject({ status: 130, stdout: '1\n' });
});

describe('sqlite3', () => {
  const testScript = scriptTestsFor('sqlite3');
  testScript('ends with 130 if Ctrl-C comes between statements', "select 1;\n.read '|kill -INT $PPID'\nselect 2;", {
    status: 130,
    stdout: '1\n',
  });
  testScript('echoes only the script', '.echo on\nselect 1;', { stdout: 'select 1;\n1\n' });
  testScript('succeeds at .quit', 'select 1;\n.quit\nselect 2;', { stdout: '1\n' });

  test('does not run stdin as SQL after .bail off', async (context) => {
    const box = sandboxFor(context, 'native', 'sqlite3');
    const script = box.script('s', 'sqlite3', '.bail off\nselect 1;');
    expect(await box.output([script], { input: 'select 2;\n' })).toBe('1\n');
  });

  test('keeps its tables in a database that an option names, but not the arguments', async (context) => {
    const box = sandboxFor(context, 'native', 'sqlite3');
    const script = box.script(
      's',
      'sqlite3',
      '-- shebang-run: -csv my.db\ncreate table if not exists t(v); insert into t select value from args; select rowid, v from t;',
    );
    await box.output([script, 'a']);
    expect(await box.output([script, 'b c'])).toBe('1,a\n2,"b c"\n');
    expect(await box.output(['sqlite3', 'my.db', '.tables'])).toBe('t\n');
    expect(
      await box.output(['shebang-run', 'sqlite3', 'my.db', box.write('count.sql', 'select count(*) from t;')]),
    ).toBe('2\n');
  });
});

test('a large dump is read ahead too, so it finds none of our tables', async (context) => {
  const box = sandboxFor(context, 'native', 'sqlite3');
  const rows = `insert into t values ('a script ${'x'.repeat(1000)}');\n`.repeat(5000);
  box.write('dump.sql', `begin;\ncreate table t (a);\n${rows}commit;\n`);
  expect(await box.output([box.script('s', 'sqlite3', '.read dump.sql\n.tables')])).toBe('t\n');
});
