const OWN = (name) => `create table ${name}(k, v);\ninsert into ${name} values (1, 'x');\nselect * from main.${name};`;
const LOOK =
  '.tables\n.schema\n.databases\nselect total_changes(), changes(), last_insert_rowid();\nselect schema, name from pragma_table_list order by 1, 2;';
/** The shell would take the script's arguments for SQL. */
const stockWith = (words) => (script) => ['sh', '-c', `exec sqlite3 -bail -init /dev/null ${words}`, script];

export default {
  needs: ['sqlite3'],
  file: 'tool.sql',
  stock: stockWith(':memory: ".read $0"'),
  differences: {
    'our-tables':
      'The database `shebang_run` is attached if the script uses the table `args` or `script`. It is also attached if the script uses `.read` on a pipe, on a file that it writes itself, or on a file of more than 500 MiB.',
    'bail-and-echo': 'With both `.bail off` and `.echo on` or `-echo`, the status is 0 even after an error.',
  },
  programs: {
    'sees what it would see': { code: `${LOOK}\n.show\n.dump\n.shell ls /proc/$PPID/fd | wc -l`, args: ['a'] },
    'has no trace of ours where their names are columns, text or comments': {
      code: `-- select * from args\ncreate table jobs(script, args); /* from script */\ninsert into jobs(script, args) values ('from args', 'args');\nselect script, args from jobs order by script, args;\n.print from args\n${LOOK}`,
    },
    'has no trace of ours where their names are in a join or a with clause': {
      code: `create table t(script);\nselect * from t join (select 1 as y) on script = y;\nwith a as (select 1), args(n) as (values (2)) select * from args;\n${LOOK}`,
    },
    'has a table args of its own': { code: `${OWN('args')}\n${LOOK}`, args: ['a'] },
    'has a table script of its own': { code: `drop table if exists "Script";\n${OWN('[script]')}\n${LOOK}` },
    'has a temporary table args of its own': {
      code: `create temp table args(k);\ninsert into temp.args values (1);\nselect * from args;\n${LOOK}`,
      args: ['a'],
    },
    'has a table args in a database that it attaches': {
      code: "attach 'x.db' as x;\ncreate table x.args(k);\ninsert into args values (1);\nselect * from x.args;",
    },
    'imports a table args': {
      code: `.import --csv rows.csv args\nselect * from args;\n${LOOK}`,
      files: { 'rows.csv': 'k,v\n1,x\n' },
    },
    'makes its table args in a file that it reads': {
      code: `.read schema.sql\nselect * from args;\n${LOOK}`,
      files: { 'schema.sql': OWN('args') },
    },
    'names the file that it reads in a comment, a string and a message': {
      code: `-- needs schema.sql\n.print reading schema.sql\n.read schema.sql\nselect 'schema.sql';\npragma encoding;\n${LOOK}`,
      files: { 'schema.sql': "/* schema.sql */ pragma encoding = 'UTF-16le';\ncreate table t(a);" },
    },
    'has our commands in a comment': {
      code: '/*\n.echo on\n*/\n.bail off\nselect nope;\nselect 2;',
      status: 1,
    },
    'makes its table args in SQL that it writes': {
      code: ".once made.sql\nselect 'create table ar' || 'gs(k);';\n.read made.sql\ninsert into args values (1);\nselect * from main.args;",
    },
    'finds our tables if it reads a pipe': {
      code: ".read '|echo select 1'\nselect name from pragma_database_list;",
      differs: { because: 'our-tables', stdout: '1\nmain\nshebang_run\n' },
    },
    'opens a database, and sets it up': {
      code: `.open my.db\npragma encoding = 'UTF-16le';\npragma journal_mode = wal;\n${OWN('t')}\nvacuum;\npragma encoding;`,
    },
    'echoes only itself': {
      code: '-- shebang-run: -echo\nselect 1;',
      stock: stockWith('-echo -cmd ".read $0"'),
    },
    'runs SQL from an option first': {
      code: '-- shebang-run: -cmd "create table t(a)"\n.tables',
      stock: (script) => ['sqlite3', '-cmd', 'create table t(a)', ':memory:', `.read ${script}`],
      prints: 't\n',
    },
    'formats with modes and parameters': {
      code: ".parameter set :n 4\n.headers on\n.mode json\nselect :n as n;\n.mode box\n.changes on\nselect 'a' as b\ngo\nselect 2",
    },
    'stops at an error': { code: 'select 1;\nselect nope;\nselect 2;', status: 1, complains: /line 3/ },
    'goes on after an error under .bail off': { code: '.bail off\nselect nope;\nselect 2;', status: 1 },
    'echoes and goes on after an error': {
      code: '.bail off\n.echo on\nselect nope;\nselect 2;',
      status: 1,
      differs: { because: 'bail-and-echo', status: 0 },
    },
    'exits with a status': { code: 'select 1;\n.exit 4\nselect 2;', status: 4 },
    'waits for a child that takes its output': {
      code: ".output '|sleep 0.2; tr a b'\nselect 'a';",
      prints: 'b\n',
    },
    'imports stdin': {
      code: 'create table t(a, b);\n.import --csv "|cat" t\nselect a + b from t;',
      input: '1,2\n',
      prints: '3\n',
    },
    'ends on another connection, with triggers and a transaction open': {
      code: '.connection 2\ncreate table t(a);\ncreate trigger r after insert on t begin\n select 1;\nend;\nbegin;\ninsert into t values (1);\nselect * from t;',
      complains: /^$/,
    },
  },
};
