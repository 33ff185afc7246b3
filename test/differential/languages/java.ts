const r = String.raw;
const main = (body, members = '') =>
  `import java.util.*;\npublic class Tool { ${members}\npublic static void main(String[] args) throws Throwable {\n${body}\n} }`;
/** JDK 17's source launcher knows no neighbours, so these programs are compared with javac and java. */
const compiled = (script) => [
  'bash',
  '-c',
  'javac -J-XX:TieredStopAtLevel=1 -d out ./*.java && exec java -cp out:. Tool "$@"',
  script,
];

export default {
  needs: ['javac'],
  file: 'Tool.java',
  stock: (script) => ['java', '-XX:TieredStopAtLevel=1', script],
  stockFirstLine: '',
  differences: {
    'parameter-names':
      'The script is compiled with `-parameters`, as by JBang, so reflection gives the names of parameters.',
    'closed-stdout':
      'A write to a closed stdout ends the script by SIGPIPE, before `checkError()` can report the error.',
    'computed-class-name':
      'A neighbour is compiled if the source names it, even if only in `Class.forName("…")` or as the provider of a service. If its name is computed at run time, list it in `//SOURCES`.',
  },
  programs: {
    'runs shutdown hooks after an uncaught exception': {
      code: main(
        'Runtime.getRuntime().addShutdownHook(new Thread(() -> System.out.println("hook")));\nthrow new Error();',
      ),
      status: 1,
    },
    'runs shutdown hooks at Ctrl-C': {
      code: main(
        'Runtime.getRuntime().addShutdownHook(new Thread(() -> System.out.println("hook")));\nSystem.out.println("READY"); Thread.sleep(600_000);',
      ),
      signal: 'SIGINT',
      status: 130,
      prints: 'READY\nhook\n',
    },
    'has its own handler for uncaught exceptions': {
      code: main(
        'Thread.setDefaultUncaughtExceptionHandler((t, e) -> System.out.println(t.getName() + e));\nthrow new Error("x");',
      ),
      status: 1,
    },
    'runs static initialisers once, in order, with their branches and handlers': {
      code: `public class Tool extends Base {
  static final StringBuilder LOG = new StringBuilder(Base.flag ? "a" : "b");
  static {
    for (long n = 0; n < 3; n++) {
      try { switch ((int) n) { case 0: LOG.append(1 / n); case 1: LOG.append("one"); case 2: LOG.append("two"); } }
      catch (ArithmeticException e) { LOG.append(e.getStackTrace()[0].getLineNumber()); }
    }
  }
  public static void main(String[] args) { System.out.println(LOG); }
}
class Base { static boolean flag = true; static { System.out.println("base"); } }`,
      prints: 'base\na6onetwotwo\n',
    },
    'keeps a stream that a superclass sets': {
      code: `public class Tool extends Base { public static void main(String[] args) { System.out.println("x"); } }
class Base { static { System.setOut(new java.io.PrintStream(System.out) { public void println(String s) { print("mine " + s); } }); } }`,
      prints: 'mine x',
    },
    'has nothing under its main method, and no member that it did not write': {
      code: main(`System.out.println(new Throwable().getStackTrace().length + " " + Thread.activeCount() + Thread.currentThread().getName());
System.out.println(Arrays.toString(Tool.class.getDeclaredMethods()) + Tool.class.getInterfaces().length + Tool.class.getDeclaredFields().length);
System.out.println(System.out.getClass() + " " + System.err.getClass() + (Tool.class.getClassLoader() == ClassLoader.getSystemClassLoader()));
System.out.println(new TreeSet<>(System.getProperties().stringPropertyNames()));`),
      stock: compiled,
    },
    'finds resources and services beside it': {
      code: main(`System.out.write(Tool.class.getResourceAsStream("/data.txt").readAllBytes());
for (var provider : ServiceLoader.load(Runnable.class)) provider.run();
System.out.println(ResourceBundle.getBundle("words").getString("key") + Class.forName("Named").getName());`),
      files: {
        'data.txt': 'data\n',
        'words.properties': 'key=value',
        'META-INF/services/java.lang.Runnable': '# one\nProvider\n',
        'Provider.java':
          'public class Provider implements Runnable { public void run() { System.out.println("provided"); } }',
        'Named.java': 'class Named {}',
      },
      stock: compiled,
      prints: 'data\nprovided\nvalueNamed\n',
    },
    'loads a neighbour by a computed name': {
      code: main('System.out.println(Class.forName("Na" + args[0]));'),
      args: ['med'],
      files: { 'Named.java': 'class Named {}' },
      stock: compiled,
      differs: { because: 'computed-class-name', stdout: '', status: 1 },
    },
    'starts a child that has its streams': {
      code: main(
        'System.out.println("before"); System.exit(new ProcessBuilder("sh", "-c", "cat; exit 4").inheritIO().start().waitFor());',
      ),
      input: 'typed\n',
      status: 4,
    },
    'handles a failed write to a child': {
      code: main(`var child = new ProcessBuilder("true").start(); child.waitFor();
try { child.getOutputStream().write(new byte[100_000]); } catch (java.io.IOException e) { System.out.println("caught"); }`),
    },
    'takes its encoding and collector from the variables': {
      code: main(
        r`System.out.println("\u00e9".getBytes().length + " " + java.lang.management.ManagementFactory.getGarbageCollectorMXBeans().get(0).getName());`,
      ),
      env: { _JAVA_OPTIONS: '-XX:+UseG1GC', JAVA_TOOL_OPTIONS: '-Dfile.encoding=ISO-8859-1' },
      prints: '1 G1 Young Generation\n',
    },
    'is started in an enum': {
      code: 'enum Tool { A, B; public static void main(String... args) { System.out.println(values().length); } }',
    },
    'looks at the names of parameters': {
      code: main('System.out.println(Tool.class.getMethod("main", String[].class).getParameters()[0].getName());'),
      differs: { because: 'parameter-names', stdout: 'args\n' },
    },
    'notices a closed stdout by itself': {
      code: main(`if (args.length == 0) {
  var words = new ArrayList<>(List.of("bash", "-c", "\\"$@\\" again | true; echo \${PIPESTATUS[0]}", "bash"));
  words.addAll(System.getenv("SHEBANG_RUN_SCRIPT") == null ? List.of("java", "Tool.java") : List.of("./Tool.java"));
  new ProcessBuilder(words).inheritIO().start().waitFor();
} else while (!System.out.checkError()) System.out.println("y");`),
      prints: '0\n',
      differs: { because: 'closed-stdout', stdout: '141\n' },
    },
  },
};
