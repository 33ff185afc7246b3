import { expect } from 'vitest';
import { describeOnEachJdk } from '../../../support/jdk.ts';

describeOnEachJdk('errors in jshell scripts', (test) => {
  async function failureOf(box, body) {
    const { status, stdout, stderr } = await box.run([box.script('s', 'jshell', body)]);
    expect(status).toBe(1);
    return { stdout, stderr: stderr.replaceAll(`${box.directory}/`, '@') };
  }

  test('are all shown as javac shows them, and no statement runs', async (box) => {
    const body = 'System.out.println("early")\nint x = "s";\nx++\n\tvar y = 1 +\n  nothing()';
    expect(await failureOf(box, body)).toEqual({
      stdout: '',
      stderr: `@s:3: error: incompatible types: java.lang.String cannot be converted to int
int x = "s";
        ^
@s:6: error: cannot find symbol
  nothing()
  ^
  symbol:   method nothing()
2 errors
`,
    });
  });

  test('include what is unfinished, unknown, never declared, or too large', async (box) => {
    box.write('self.jsh', '/open self.jsh');
    box.write('latin.jsh', Buffer.from('\n"\xe9"', 'latin1'));
    const body = `/open missing.jsh
/open self.jsh
/open latin.jsh
/edit
/e
/nonsense
/exit "text"
/drop nobody
void f() {
  typo();
}
f()
String big() { return "${'x'.repeat(70_000)}"; }
if (true) {`;
    const { stdout, stderr } = await failureOf(box, body);
    expect(stdout).toBe('');
    for (const expected of [
      '@s:2: error: cannot find missing.jsh',
      '@self.jsh:1: error: self.jsh is already being opened',
      '@latin.jsh:2: error: this is not UTF-8',
      '@s:5: error: /edit cannot be used in a script',
      '@s:6: error: /e is ambiguous',
      '@s:7: error: /nonsense cannot be used',
      '@s:8: error: incompatible types',
      '@s:9: error: no such snippet: nobody',
      '@s:11: error: cannot find symbol\n  typo();\n  ^\n  symbol: method typo()',
      '@s:14: error: constant string too long',
      '@s:15: error: reached end of file',
    ]) {
      expect(stderr).toContain(expected);
    }
  });

  test('include a call made before what it needs is declared', async (box) => {
    const { stdout, stderr } = await failureOf(
      box,
      'void f() { g(); }\nSystem.out.println("before")\nf()\nvoid g() {}',
    );
    expect(stdout).toBe('before\n');
    expect(stderr).toMatch(
      /^@s:4: error: this uses something that is not declared yet\n@s:2: error: cannot find symbol/,
    );
  });

  test('give stack traces with real lines and none of our frames', async (box) => {
    box.write(
      'lib.jsh',
      '\nclass Oops extends Exception {\n  static void raise() throws Oops {\n    throw new Oops();\n  }\n}',
    );
    const body = `/open lib.jsh
/* first */ void f(int n) throws Exception {
  Oops.raise();
}
static void f(Long n) throws Exception {
  // a comment
  Callable<Object> call = () -> {
    Oops.raise(); return null; };
  call.call();
}
try { f(1L); } catch (Oops e) { e.printStackTrace(); } try { f(1); } catch (Oops e) { e.printStackTrace(); }
var result =
    List.of(1).stream()
        .map(n -> n / 0)
        .toList()`;
    const { stderr } = await failureOf(box, body);
    expect(stderr.replace(/\tat java\.base.*\n/g, '').replace(/lambda\$[\w$]+/g, 'lambda')).toBe(`Oops
\tat Oops.raise(@lib.jsh:4)
\tat lambda(@s:9)
\tat f(@s:10)
\tat @s:12
Oops
\tat Oops.raise(@lib.jsh:4)
\tat f(@s:4)
\tat @s:12
Exception in thread "main" java.lang.ArithmeticException: / by zero
\tat lambda(@s:15)
\tat @s:16
\tat @s:13
`);
  });

  test('are each reported under --keep-going, which still ends non-zero', async (box) => {
    const body = `// shebang-run: --keep-going
System.out.println("one")
int x = "s";
"first"
throw new IllegalStateException("boom");
/edit
System.out.println($2)
/exit 0`;
    const { stdout, stderr } = await failureOf(box, body);
    expect(stdout).toBe('one\nfirst\n');
    expect(stderr).toMatch(/@s:4: error: incompatible types.*boom\n\tat @s:6\n@s:7: error: \/edit/s);
  });
});
