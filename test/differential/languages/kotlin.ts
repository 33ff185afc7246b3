import { SHORT_LIVED_JVM } from '../../support/jdk.ts';
import { KOTLIN, KOTLIN_HOME } from '../../support/kotlin.ts';

const r = String.raw;
/** `kotlinc -script`, without the shell script and the loader that double its time. */
const compiler = [
  'java',
  ...SHORT_LIVED_JVM,
  // The compiler's own classes need no verifying.
  '-XX:+UnlockDiagnosticVMOptions',
  '-XX:-BytecodeVerificationRemote',
  '-jar',
  `${KOTLIN_HOME}/lib/kotlin-compiler.jar`,
];
const HOOK = 'Runtime.getRuntime().addShutdownHook(Thread { println("hook") })';

export default {
  needs: ['javac', KOTLIN],
  file: 'tool.main.kts',
  stock: (script) => [...compiler, '-script', script, '--'],
  // Its cache would run old code after an imported file has changed.
  stockEnv: () => ({ KOTLIN_MAIN_KTS_COMPILED_SCRIPTS_CACHE_DIR: '' }),
  differences: {
    'real-places':
      'A stack trace shows the real path of the script. For inlined code, it shows the line of the call. `__FILE__` is the real path too.',
    'system-loader': "The script has no class loader of its own, so it also finds the services of the JDK's tools.",
    'one-resolution':
      "All of a script's libraries are resolved together, as in one POM. So a version that the script names wins over the version of a transitive dependency.",
  },
  programs: {
    'prints the value of its last expression': { code: 'val n = args.size\nlistOf(n, args[0])', args: ['-x', 'b'] },
    'prints a last value that is null': { code: 'println("a")\nargs.firstOrNull()', prints: 'a\nnull\n' },
    'is a plain script, whose last statement has no value': {
      file: 'my-tool.kts',
      code: 'println(javaClass.name + " " + javaClass.superclass.simpleName)\nvar n = 1\nn += 1',
    },
    'ends with status 3 after an exception, whatever threads and handlers there are': {
      code: `${HOOK}
Thread.setDefaultUncaughtExceptionHandler { _, _ -> println("handler") }
Thread { Thread.sleep(600_000) }.start()
throw IllegalStateException("boom", Error("cause"))`,
      status: 3,
      complains:
        /boom\n\tat Tool_main.<init>\(\/.*tool.main.kts:5\)\nCaused by: java.lang.Error: cause\n\t... 1 more\n$/,
    },
    'waits for its threads, after its result': {
      code: 'val first = Thread.currentThread()\nThread { first.join(); println("late") }.start()\n"result"',
      prints: 'result\nlate\n',
    },
    'reads stdin, and exits with a status of its own': {
      code: `${HOOK}\nprint(generateSequence(::readLine).toList())\nkotlin.system.exitProcess(42)`,
      input: 'a\nb',
      status: 42,
    },
    'runs shutdown hooks at Ctrl-C': {
      code: `${HOOK}\nprintln("READY")\nThread.sleep(600_000)`,
      signal: 'SIGINT',
      status: 130,
      prints: 'READY\nhook\n',
    },
    'does not run if it does not compile': {
      code: 'println("early")\nval n: Int = "s"',
      status: 1,
      prints: '',
      complains: /\/tool.main.kts:3:\d+: error: /,
    },
    'runs each import once, in order, with the arguments and its own file': {
      code: '@file:Import("a.main.kts", "lib/b.main.kts")\nprintln("tool $a $b ${__FILE__.name}")',
      files: {
        'a.main.kts': '@file:Import("lib/c.kts")\nval a = ++count\nprintln("a ${args[0]}")\n"no result"',
        'lib/b.main.kts':
          '#!/usr/bin/env kotlin\n@file:Import("../lib/c.kts")\nval b = ++count\nprintln(__FILE__.name)',
        'lib/c.kts': 'var count = 0\nprintln("c")',
      },
      args: ['x'],
    },
    'has a package, annotations in brackets, and another name for its file': {
      code: `/* /* nested */ @file:DependsOn("no:such:1") */
@file:[Suppress("UNUSED") CompilerOptions("-opt-in=kotlin.ExperimentalStdlibApi",
  "-java-parameters") ScriptFileLocation("here")]
package my.tools
class A { fun f(word: String) = word }
println(javaClass.name + here.name + A::class.java.getMethod("f", String::class.java).parameters[0].name)
println(Throwable().stackTrace[0].lineNumber)`,
    },
    'declares classes that use its variables, and reflects on them': {
      code: r`import kotlin.reflect.full.*
sealed interface Shape
data class Box(val side: Int = 2) : Shape
enum class Kind { A, B }
object Registry { val all = mutableListOf<Shape>() }
var made = 0
class Maker { fun make() = Box(++made).also(Registry.all::add) }
val late by lazy { Maker().make() }
println("$late $made " + Kind.entries + Box::class.primaryConstructor!!.callBy(mapOf()) + Box::class.memberProperties.map { it.name })
println("""\
//DEPS no:such:1
""")`,
    },
    'declares a main that it never calls': { code: 'fun main() = println("main")\nprintln("top")', prints: 'top\n' },
    'uses a library that has others': {
      needs: ['mvn'],
      code: `@file:DependsOn("org.jetbrains.kotlinx:kotlinx-coroutines-core-jvm:1.8.0")
import kotlinx.coroutines.*
runBlocking { println((1..3).map { async(Dispatchers.Default) { it * it } }.awaitAll()) }
println(KotlinVersion.CURRENT)`,
    },
    "has the SLF4J of Kotlin's own jar": {
      code: 'println(org.slf4j.LoggerFactory.getLogger("a").javaClass.simpleName)',
    },
    'names a library after one that brings an older version of it': {
      needs: ['mvn'],
      code: `@file:DependsOn("junit:junit:4.11")
@file:DependsOn("org.hamcrest:hamcrest-core:jar:1.1")
println(org.hamcrest.Matcher::class.java.protectionDomain.codeSource.location.path.substringAfterLast('/'))`,
      prints: 'hamcrest-core-1.3.jar\n',
      differs: { because: 'one-resolution', stdout: 'hamcrest-core-1.1.jar\n' },
    },
    'looks for a tool of the JDK': {
      code: 'println(java.util.ServiceLoader.load(java.util.spi.ToolProvider::class.java).any { it.name() == "jar" })',
      differs: { because: 'system-loader', stdout: 'true\n' },
    },
    'fails in inlined code': {
      code: 'val frame = runCatching {\n  args.first { it.isEmpty() }\n}.exceptionOrNull()!!.stackTrace[0]\nprintln("${frame.fileName!![0]} ${frame.lineNumber}")',
      differs: { because: 'real-places', stdout: '/ 3\n' },
    },
  },
};
