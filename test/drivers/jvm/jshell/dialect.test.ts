import { expect } from 'vitest';
import { describeOnEachJdk } from '../../../support/jdk.ts';
import { variants } from '../../../support/matrix.ts';

describeOnEachJdk('the jshell dialect', (test) => {
  const outputOf = (box, body, ...words) => box.output([box.script('s', 'jshell', body), ...words]);

  test('has optional semicolons, $1, checked exceptions, default imports and an args of its own', async (box) => {
    const body = `40 + 2
System.out.println($1)
int a = 1, b = 2; System.out.println(a + b); "text"
System.out.println($6)
Thread.sleep(1)
System.out.println(new ArrayList<>(Stream.of(BigInteger.TEN).toList()) + " " + Files.exists(Path.of("s")))
System.out.println(args.length)
var args = "mine"
System.out.println(args)`;
    expect(await outputOf(box, body, 'x')).toBe('42\n3\ntext\n[10] true\n1\nmine\n');
  });

  test('has forward references, and redefinition that keeps live objects', async (box) => {
    const body = `int twice(int n) { return 2 * base(n); }
int base(int n) { return n; }
class Box { int count = 5; int show() { return twice(count); } }
var box = new Box()
System.out.println(box.show())
int base(int n) { return n + 100; }
System.out.println(box.show())
String base(String s) { return s; }
long twice(int n) { Supplier<Long> s = () -> 7L; return s.get(); }
System.out.println(twice(1))`;
    expect(await outputOf(box, body)).toBe('10\n210\n7\n');
  });

  test('runs the new initialiser of a variable that is declared again, and nothing else', async (box) => {
    const body = `int n = 1
System.out.println(n)
int n = 2
System.out.println(n)
int n
System.out.println(n)`;
    expect(await outputOf(box, body)).toBe('1\n2\n0\n');
  });

  test('continues a line with a dot, else, catch, finally or an operator', async (box) => {
    const body = `var s = "a"
    // a comment between
    .toUpperCase();
if (s.isEmpty()) {
    System.out.println("no");
}
else {
    System.out.println(s);
}
if (s.isEmpty()) System.out.println("no") // without a semicolon
else System.out.println("else")
try {
    throw new Error();
}
catch (Error e) { System.out.println("caught"); }
finally { System.out.println("finally"); }
int n = 12
    / 2
    * 7
var small = n
    < 50
    && n
    != 0
    ? "yes"
    : "no"
<T> T same(T t) { return t; }
-n
.5
System.out.println(n + small + same(1))
var block = """
    /exit 3
    .x
    """
/*
 * /exit 4
 */
System.out.print(block)`;
    expect(await outputOf(box, body)).toBe('A\nelse\ncaught\nfinally\n42yes1\n/exit 3\n.x\n');
  });

  test('keeps annotations, and what is in brackets, with their declaration', async (box) => {
    const body = `@FunctionalInterface
@SuppressWarnings({"a)", "b"}) // (
interface Shape
{
    String OPEN = "{" + '{'; /* { */
    int sides();
} Shape square = () -> (
    4
)
/set feedback silent
System.out.println(Shape.OPEN + square.sides())`;
    expect(await outputOf(box, body)).toBe('{{4\n');
  });

  test('ends at /exit with the value of its expression, and at the end of the file despite threads', async (box) => {
    const exiting = box.script('e', 'jshell', 'int n = 3\n/ex n + 2 // why\nthis is never read');
    expect(await box.run([exiting])).toMatchObject({ status: 5, stderr: '' });
    expect(await outputOf(box, 'Executors.newFixedThreadPool(1).submit(() -> 1)\n/exit')).toBe('');
  });

  test('opens files beside the opener first, then in the working directory', async (box) => {
    box.write('lib/one.jsh', '\uFEFF/op two.jsh\r\nvar one = "lib"\r\n');
    box.write('lib/two.jsh', Buffer.from('\uFEFFvar two = "é"', 'utf16le'));
    box.write('two.jsh', 'var two = "wrong"');
    box.write('a/three.jsh', 'var three = "a"');
    box.write('b/three.jsh', 'var three = "b"');
    const script = box.script(
      's',
      'jshell',
      '/open lib/one.jsh\n/open three.jsh\nSystem.out.println(one + two + three)',
    );
    expect(await box.output([script], { cwd: 'a' })).toBe('libéa\n');
    expect(await box.output([script], { cwd: 'b' })).toBe('libéb\n');
    box.write('three.jsh', 'var three = "beside"');
    expect(await box.output([script], { cwd: 'b' })).toBe('libébeside\n');
  });

  test('knows DEFAULT, JAVASE and PRINTING', async (box) => {
    for (const [name, use] of variants([
      ['JAVASE', 'System.out.println(JDBCType.BIT + "" + p)'],
      ['PRINTING', 'println(java.sql.JDBCType.BIT + "" + p)'],
    ])) {
      const body = `// shebang-run: --no-startup\n/open DEFAULT\nvar p = Path.of("x")\n/open ${name}\n${use}`;
      expect(await outputOf(box, body)).toBe('BITx\n');
    }
  });

  test('has /drop and /reset, and lets display commands pass', async (box) => {
    const body = `/set feedback silent
int f(int n) { return 1; }
int f(long n) { return 2; }
/vars
/l
/imports
/methods
/types
/drop 1
System.out.println(f(0))
/reset
"first again"
System.out.println($1 + args[0])`;
    expect(await outputOf(box, body, '!')).toBe('2\nfirst again!\n');
    const dropped = await box.run([box.script('d', 'jshell', 'int x = 1\n/drop x\nx + 1')]);
    expect(dropped.stderr).toContain(`${box.path('d')}:4: error: cannot find symbol`);
  });

  test('reads source and file names as UTF-8 under LC_ALL=C, and under a locale that is not installed', async (box) => {
    const script = box.script(
      'é',
      'jshell',
      'System.out.println(Path.of("é日") + args[0] + Files.exists(Path.of("é")))',
    );
    for (const env of [{ LC_ALL: 'C' }, { LANG: 'xx_XX.UTF-8' }, { LANG: '' }]) {
      expect(await box.output([script, 'ü'], { env })).toBe('é日ütrue\n');
    }
  });
});
