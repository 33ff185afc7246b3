import { expect } from 'vitest';
import { describeOnEachJdk } from '../../../support/jdk.ts';
import { IS_MATRIX } from '../../../support/matrix.ts';
import { expectFailure } from '../../../support/sandbox.ts';
import { BY_JSHELL, engineOf } from './engines.ts';

const say = (value) => `System.out.println(${value})`;

/** Each has a script, what it prints, and its engine. The script starts on line 2. */
const SESSIONS = {
  'a variable that is declared again': [
    `int n = 1\n${say('n')}\nString n = "b"\n${say('n')}`,
    '1\nb\n',
    /^4: declares n again/,
  ],
  'a method that is declared again in another spelling': [
    `int f(String s) { return 1; }\nint f(java.lang.String s) { return 2; }\n${say('f("")')}`,
    '2\n',
    /^3: declares f again/,
  ],
  'a better overload below a call': [
    `int f(long n) { return 1; }\n${say('f(0)')}\nint f(int n) { return 2; }\n${say('f(0)')}`,
    '1\n2\n',
    /^4: declares f, which means something else at 3/,
  ],
  'a better overload below an indirect call': [
    `int f(long n) { return 1; }\nint g() { return f(0); }\n${say('g()')}\nint f(int n) { return 2; }\n${say('g()')}`,
    '1\n2\n',
    /^5: declares f, which means something else at 4/,
  ],
  'an import that changes a name below its use': [
    `${say('Date.class.getName()')}\nimport java.sql.Date\n${say('Date.class.getName()')}`,
    'java.util.Date\njava.sql.Date\n',
    /^3: imports Date, which means something else at 2/,
  ],
  'an import on demand that would make an earlier name ambiguous': [
    `import java.util.*\n${say('Date.class.getName()')}\nimport java.sql.*`,
    'java.util.Date\n',
    /^4: imports Date/,
  ],
  'a class that hides an imported one below its use': [
    `${say('List.of(1)')}\nclass List { static String of(int n) { return "mine"; } }\n${say('List.of(1)')}`,
    '[1]\nmine\n',
    /^3: declares List, which means something else at 2/,
  ],
  'a method that needs what is declared below its call': [
    `int f(boolean deep) { return deep ? g() : 1; }\nIntSupplier later = () -> f(true)\nint g() { return 2; }\n${say('later.getAsInt()')}`,
    '2\n',
    /^4: declares g too late for the statement at 3/,
  ],
  'the value of an expression': [`6 * 7\n${say('$1')}`, '42\n', /^3: uses \$1/],
  'an anonymous type': [
    `var o = new Object() { int x = 3; }\n${say('o.x')}`,
    '3\n',
    /^2: gives o a type that Java cannot spell/,
  ],
  'an intersection type': [`var mixed = Map.of(1, 1, 2, "a")\n${say('mixed.size()')}`, '2\n', /^2: gives mixed a type/],
  'an abstract method': [`abstract int f();\n${say('1')}`, '1\n', /^2: declares a method without a body/],
  'an import that JShell reads in its own way': [
    'import java.util.List\nimport java.util . List',
    '',
    /^3: has a space/,
  ],
  '/drop': [
    `int f(int n) { return 1; }\nint f(long n) { return 2; }\n/drop 1\n${say('f(0)')}`,
    '2\n',
    /^4: uses \/drop/,
  ],
  'a serializable class that waits for another': [
    `class Note implements Serializable { Runnable r() { return () -> help(); } }\nvoid help() {}\n${say('Note.class.getName().matches(".*\\\\d[A-Z].Note")')}`,
    'true\n',
    /^2: has a class whose name only JShell knows/,
  ],
};

const WHOLE = {
  'a file of methods that is opened twice': ['/open PRINTING\n/open PRINTING\nprintln(1)', '1\n'],
  'an inner class of a generic class as the type of a var': [
    `class Box<T> { class It { T get() { return null; } } It it() { return new It(); } }\nvar it = new Box<String>().it()\n${say('it.get()')}`,
    'null\n',
  ],
  'an overload below a call that it does not fit': [
    `int f(int n) { return 1; }\n${say('f(0)')}\nint f(String s) { return 2; }\n${say('f("")')}`,
    '1\n2\n',
  ],
  'imports below statements, new or repeated': [
    `${say('List.of(1)')}\nimport java.util.List\nimport java.util.*\nimport java.text.*\n${say('MessageFormat.format("{0}", "a")')}`,
    '[1]\na\n',
  ],
  'a method that nobody calls, and that names what does not exist': [
    `void draft() { notYet(); }\nclass Later { void go() { draft(); } }\nMissing missing;\n${say('1')}`,
    '1\n',
  ],
  'statements below one that never ends': [
    `while (true) { ${say('1')}; System.exit(0); }\nthrow new Error();\n${say('2')}`,
    '1\n',
  ],
  'more statements than one method can hold': [
    `long n = 0\n${`n += List.of(${'n, '.repeat(200)}n).size();\n`.repeat(60)}${say('n')}`,
    '12060\n',
  ],
  'modifiers, brackets and expressions of each form': [
    `private static final int a = 1, b[] = {2}, c;\nstatic var d = 'd'\n@Deprecated public enum E { X }\na = 5\nnull\nswitch (a) { default: yield 1; }\n${say('"" + a + b[0] + c + d + E.X')}`,
    '520dX\n',
  ],
};

describeOnEachJdk('the choice of an engine', (test) => {
  const sessions = Object.entries(SESSIONS).slice(0, IS_MATRIX ? undefined : 3);
  for (const [title, [body, output, engine]] of sessions) {
    test(`is JShell for ${title}`, async (box) => {
      const script = box.script('s', 'jshell', body);
      expect(await box.output([script])).toBe(output);
      expect(await engineOf(box, script)).toMatch(engine);
    });
  }

  for (const [title, [body, output]] of Object.entries(WHOLE)) {
    test(`is javac for ${title}`, async (box) => {
      const script = box.script('s', 'jshell', body);
      expect(await box.output([script])).toBe(output);
      expect(await engineOf(box, script)).toBe('javac');
    });
  }

  test('is shown by explain, and can be made by a variable', async (box) => {
    const script = box.script('s', 'jshell', 'int n\nint n');
    expect(await box.output(['shebang-run', 'explain', script])).toContain(
      `JShell: compiled one snippet at a time, because ${script}:3 declares n again\n`,
    );
    box.script('s', 'jshell', 'int n');
    expect(await box.output(['shebang-run', 'explain', script])).toMatch(/^engine +javac: compiled whole$/m);
    expect(await box.output(['shebang-run', 'explain', script], { env: BY_JSHELL })).toContain(
      'because SHEBANG_RUN_JSHELL_ENGINE asks for it',
    );
    expectFailure(await box.run([script], { env: { SHEBANG_RUN_JSHELL_ENGINE: 'fast' } }), 125, /cannot be fast/);
  });
});
