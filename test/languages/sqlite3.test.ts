import { describe, expect, test } from 'vitest';
import { sandboxFor } from '../support/sandbox.ts';
import { check } from './check.ts';

describe('sqlite3', () => {
  const sqlite = check('sqlite3');
  sqlite('ends with 130 if Ctrl-C comes between statements', "select 1;\n.read '|kill -INT $PPID'\nselect 2;", {
    status: 130,
    stdout: '1\n',
  });
  sqlite('echoes only the script', '.echo on\nselect 1;', { stdout: 'select 1;\n1\n' });
  sqlite('succeeds at .quit', 'select 1;\n.quit\nselect 2;', { stdout: '1\n' });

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
