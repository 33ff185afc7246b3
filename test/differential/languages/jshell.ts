import { expect } from 'vitest';
import { FOR_SHORT_RUN } from '../../support/jdk.ts';

const programs = {
  'reads its own class file': {
    code: `class A {}
var name = A.class.getName().replace('.', '/') + ".class"
System.out.println(A.class.getClassLoader().getResourceAsStream(name).read() + " " + (A.class.getResource("/" + name) != null))
System.out.println(Collections.list(A.class.getClassLoader().getResources(name)).size() + " " + A.class.getResource("Absent.class"))`,
    prints: '202 true\n1 null\n',
  },
  'finds its classes through the context class loader': {
    code: 'record P(int x) {}\nSystem.out.println(Class.forName(P.class.getName(), true, Thread.currentThread().getContextClassLoader()) == P.class)',
  },
  'makes a proxy of its own interface': {
    code: `interface Greeter { String greet(); }
var proxy = (Greeter) java.lang.reflect.Proxy.newProxyInstance(Greeter.class.getClassLoader(), new Class<?>[] {Greeter.class}, (p, m, a) -> m.getName())
System.out.println(proxy.greet())`,
  },
  'serialises its own record': {
    code: `record P(int x) implements Serializable {}
var bytes = new ByteArrayOutputStream()
try (var out = new ObjectOutputStream(bytes)) { out.writeObject(new P(3)); }
System.out.println(new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject())`,
  },
  'uses what is declared later, and what is declared anew': {
    code: 'int f() { return g() + 1; }\nint g() { return 1; }\nSystem.out.println(f())\nint g() { return 10; }\nSystem.out.println(f())',
    prints: '2\n11\n',
  },
  'has names of its own that are ours too': {
    code: 'int args = 3\nclass TapePlayer {}\nclass Prelude {}\nSystem.out.println(args + new Prelude().getClass().getSimpleName())',
  },
  'catches what it throws, with cleanup': {
    code: 'try (AutoCloseable c = () -> System.out.println("closed")) { throw new Error("x"); } catch (Error e) { System.out.println(e); }',
  },
  'handles a signal itself': {
    code: `var got = new CountDownLatch(1)
sun.misc.Signal.handle(new sun.misc.Signal("HUP"), signal -> got.countDown())
sun.misc.Signal.raise(new sun.misc.Signal("HUP"))
got.await()
System.out.println("handled")`,
  },
  'handles a failed write to a child': {
    code: `var child = new ProcessBuilder("true").start()
child.waitFor()
try { child.getOutputStream().write(new byte[100_000]); } catch (IOException e) { System.out.println("caught"); }`,
  },
  'opens a neighbour and the predefined files': {
    code: '/open PRINTING\n/open lib.jsh\nprintln(twice(2))',
    files: { 'lib.jsh': 'int twice(int n) { return 2 * n; }' },
  },
  'prints lines that look like our frames': {
    code: 'for (Object line : List.of("\\tat shebangrun.x(y)", "\\tat REPL.$JShell$1.f(y)")) System.out.println(line)',
  },
  'sees the same thread, package and loader': {
    code: `class A {}
System.out.println(Thread.currentThread().getName() + Thread.currentThread().isDaemon() + A.class.getPackageName() + A.class.desiredAssertionStatus())
System.out.println(A.class.getClassLoader().getParent() == ClassLoader.getSystemClassLoader())
System.out.println(System.getProperties().stringPropertyNames().stream().filter(name -> name.contains("shebang")).toList())`,
  },
  'goes on after an uncaught exception': {
    code: 'System.out.println("before")\nInteger.parseInt("x")\nSystem.out.println("after")',
    prints: expect.stringMatching(/^before\n.*after\n$/s),
    differs: { because: 'no-prompt', stdout: 'before\n', status: 1 },
  },
};

export default {
  needs: ['jshell'],
  file: 'tool.jsh',
  stock: (script) => ['jshell', '-s', ...FOR_SHORT_RUN, script],
  stockFirstLine: '',
  differences: {
    'no-prompt':
      'A script is a program, not a session: [its page](jshell.md#differences-from-the-stock-tool) lists what follows from that.',
  },
  programs: Object.fromEntries(
    Object.entries(programs).map(([title, program]) => [title, { ...program, code: `${program.code}\n/exit` }]),
  ),
};
