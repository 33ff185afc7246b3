import { expect } from 'vitest';
import { describeOnEachJdk } from '../../../support/jdk.ts';
import { BY_JSHELL, engineOf } from './engines.ts';

const RING = `class Top { Sub sub; }\nclass Sub { Top top; int n = "x".length(); }\nSystem.out.println(new Top().sub)`;
const SHAPES = `sealed interface Shape { int area(); }
record Circle(int area) implements Shape {}
record Square(int area) implements Shape {}
var shapes = List.of(new Circle(1), new Square(2))
for (var shape : shapes) System.out.print(shape.area())`;
const CHECKED = `String read() { try { return load(); } catch (IOException e) { return "?"; } }
String load() throws IOException { return "x"; }
System.out.println(read())`;

describeOnEachJdk('a jshell script that is compiled whole', (test) => {
  const outputOf = (box, body) => box.output([box.script('s', 'jshell', body)]);

  /** The first line of each diagnostic, without the script's path. */
  async function messagesOf(box, body, status = 1) {
    const script = box.script('s', 'jshell', body);
    const result = await box.run([script]);
    expect(result.status, result.stderr).toBe(status);
    return result.stderr
      .split('\n')
      .flatMap((line) => (line.startsWith(box.directory) ? line.replace(`${box.directory}/`, '') : []));
  }

  test('may have its declarations in any order', async (box) => {
    const body = `${CHECKED}
sealed interface Coin {}
record Euro(int n) implements Coin {}
class Base { Base next() { return new Derived(); } }
class Derived extends Base { @Override Base next() { return this; } }
String show(int n) { return "n" + n; }
String show(List<Integer> all) { return show(all.get(0)); }
Coin c = new Euro(2);
System.out.println(c + new Base().next().getClass().getSimpleName() + show(List.of(3)))`;
    expect(await outputOf(box, body)).toBe('x\nEuro[n=2]Derivedn3\n');
  });

  test('may have a var list of records that share an interface', async (box) => {
    expect(await outputOf(box, SHAPES)).toBe('12');
  });

  test('names the line that comes too late for a call', async (box) => {
    const body = 'void run() { usage(); }\nrun()\nvoid usage() {}';
    expect((await messagesOf(box, body)).at(-1)).toMatch(
      /^s:4: note: this line declares usage too late .*s:3; move it up$/,
    );
  });

  test('opens a Java file that has a package line', async (box) => {
    box.write(
      'Shelf.java',
      '/* Licence */\npackage home.store;\n\npublic class Shelf {\n  int size() { return 1 / 0; }\n}',
    );
    box.write('Box.java', 'package home.more;\nimport home.store.*;\npublic record Box(Shelf shelf) {}');
    const body = '//SOURCES Shelf.java\n/open Box.java\nimport home.more.Box;\nnew Box(new Shelf()).shelf().size()';
    for (const env of [{}, BY_JSHELL]) {
      const { stderr } = await box.run([box.script('s', 'jshell', body)], { env });
      expect(stderr).toContain(`\tat Shelf.size(${box.path('Shelf.java')}:5)\n\tat ${box.path('s')}:5\n`);
    }
  });

  test('has the class names of JShell, and reads what was serialized under it', async (box) => {
    const body = `import java.io.*
import java.time.Duration;;
int a = 1, b;
a + 1
void f() {} void g() {}
/open PRINTING
enum Kind { ONE }
class Note implements Serializable { Kind kind = Kind.ONE; Runnable act = (Runnable & Serializable) () -> f(); }
if (args.length > 0) try (var out = new ObjectOutputStream(new FileOutputStream("note"))) { out.writeObject(new Note()); }
var note = (Note) new ObjectInputStream(new FileInputStream("note")).readObject()
println(note.getClass().getName() + note.kind)`;
    const script = box.script('s', 'jshell', body);
    const written = await box.output([script, 'write'], { env: BY_JSHELL });
    expect(written).toMatch(/^REPL\.\$JShell\$\d+\$NoteONE\n$/);
    expect(await box.output([script])).toBe(written);
    expect(await engineOf(box, script)).toBe('javac');
  });

  test('holds the value of an expression, as $1 would, and not the old value of a variable', async (box) => {
    const body = `var made = new ArrayList<java.lang.ref.WeakReference<Object>>()
Object make() { var object = new Object(); made.add(new java.lang.ref.WeakReference<>(object)); return object; }
make()
(Object) make()
var dropped = make()
dropped
dropped = null
System.gc()
System.out.println(made.stream().map(reference -> reference.get() != null).toList())`;
    expect(await outputOf(box, body)).toBe('[true, true, false]\n');
  });

  test('goes on live after it has rewritten a file that it opens', async (box) => {
    box.write('made.jsh', 'var word = "old"');
    const body = `// shebang-run: -R-XX:TieredStopAtLevel=1
/open PRINTING
int next() { IntSupplier step = () -> count++; return step.getAsInt(); }
int count = 5
Files.writeString(Path.of("made.jsh"), "var word = \\"new\\" + next()")
next()
/open made.jsh
println(word + next())`;
    const script = box.script('s', 'jshell', body);
    expect(await engineOf(box, script)).toBe('javac');
    expect(await box.output([script])).toBe('new67\n');
  });

  for (const [title, body, ...expected] of [
    ['a typo in a ring of classes', RING.replace('length', 'lenght'), /^s:3: error: cannot find symbol/],
    [
      'a typo in a call that may throw',
      CHECKED.replace('return load', 'return laod'),
      /^s:2: error: cannot find symbol/,
    ],
    [
      'a typo in a thrown type',
      CHECKED.replace('throws IOException', 'throws IOExeption'),
      /^s:3: error: cannot find symbol/,
    ],
    ['a typo in the use of such a list', `${SHAPES}\nshapes.sise()`, /^s:7: error: cannot find symbol/],
    [
      'a missing type in an overload',
      'void f(Nope n) {}\nvoid f(String s) {}\nf("")',
      /^s:2: error: cannot find symbol/,
    ],
    [
      'a value that a chain of variables needs',
      'var a = nope()\nvar b = a.c()\nb.d()',
      /^s:2: error: cannot find symbol/,
    ],
    [
      'a method that does not parse',
      'int f() { return 1 +; }\nvar a = f()\na.b()\nint c = "d"',
      /^s:2: error: illegal start/,
      /^s:5: error: incompatible/,
    ],
    [
      'a bracket that is never closed',
      'void f() { g(); }\nf()\nvoid h() {\nvoid g() {}',
      /^s:4: error: reached end of file/,
    ],
    [
      'an import that fails',
      'import java.tme.*\nClock c = Clock.systemUTC()',
      /^s:2: error: package java.tme does not exist/,
    ],
    [
      'a superclass that is missing',
      'class A extends Nope {\n@Override void f() { g(); } }\nnew A().h()',
      /^s:2: error: cannot find symbol/,
    ],
    [
      'a statement above what it uses',
      'var a = b + 1\nint b = 2\nSystem.out.println(a)',
      /^s:2: error: cannot find symbol/,
    ],
    [
      'mistakes of several kinds, in the order of their lines',
      'int f() { }\n/edit\nf(); g()\nint n = 1 +* 2',
      ...[
        /^s:2: error: missing return/,
        /^s:3: error: \/edit/,
        /^s:4: error: cannot find symbol/,
        /^s:5: error: illegal start/,
      ],
    ],
    [
      'a typo in a ring that needs a session',
      `int n\nint n\n${RING.replace('length', 'lenght')}`,
      /^s:5: error: cannot find symbol/,
    ],
  ]) {
    test(`has one error for ${title}`, async (box) => {
      expect(await messagesOf(box, body)).toEqual(expected.map((pattern) => expect.stringMatching(pattern)));
    });
  }

  test('is told when only the need for a session makes it fail', async (box) => {
    expect((await messagesOf(box, `${CHECKED}\nint n\nint n`)).at(-1)).toBe('s:6: note: this line declares n again');
  });

  test('is warned, once, of a sign that starts a snippet right below an open line', async (box) => {
    const body = `var s = "n="
    // why
    + 42;
int n = 1;
-n
++n

-n
if (n > 0) {}
-n;
System.out.print(s)`;
    expect(await messagesOf(box, body, 0)).toEqual([expect.stringMatching(/^s:4: warning: this starts a new snippet/)]);
    expect(await box.output([box.path('s')])).toBe('n=');
  });
});
