package shebangrun.runtime;

/**
 * The names of the files, variables and jar entries that the TypeScript and the Java share. The TypeScript declares the
 * same names in drivers/jvm/toolkit/protocol.ts, and a unit test compares the two files.
 *
 * <p>javac copies each constant to where it is used, so no run loads this class. Keep it to constant strings.
 */
public final class RunProtocol {
    /** In a cache entry: the request to a compiler. */
    public static final String REQUEST_FILE = "request";
    /** In a cache entry: the script's text. */
    public static final String SOURCE_FILE = "source";
    /** In a cache entry: the tape of a jshell script. */
    public static final String TAPE_FILE = "tape";
    /** In a cache entry: the folder of a Java script's classes. */
    public static final String CLASSES_FOLDER = "classes";
    /** In a cache entry: what the jshell tool loads before the script. */
    public static final String PROMPT_STARTUP_FILE = "startup";
    /** In a cache entry: the script as the jshell tool loads it. */
    public static final String PROMPT_SCRIPT_FILE = "script";

    /** The first field of a list of Kotlin scripts that run as under kscript. */
    static final String AS_KSCRIPT = "kscript";

    /** The variable that holds the number of the script's arguments, at the prompt. */
    static final String ARGUMENT_COUNT = "SHEBANG_RUN_ARGC";
    /** The prefix of the variables that hold the arguments. The argument's number follows, counted from 1. */
    static final String ARGUMENT_PREFIX = "SHEBANG_RUN_ARG";

    /** In an exported jar: the tape of a jshell script. */
    static final String JAR_TAPE = "META-INF/shebang-run/tape";
    /** In an exported jar: the list of Kotlin scripts. */
    static final String JAR_SCRIPTS = "META-INF/shebang-run/scripts";
    /** In an exported jar: the options and the main class of a second JVM. */
    static final String JAR_COMMAND = "META-INF/shebang-run/command";
    /** In an exported jar: the name of the script's main class. */
    static final String JAR_MAIN_CLASS = "META-INF/shebang-run/main-class";
    /** In an exported jar: the class file of a subclass of the script's main class. */
    static final String JAR_SUBCLASS = "META-INF/shebang-run/subclass";
    /** In an exported jar: the names of the class path's entries, in order. */
    static final String JAR_CLASS_PATH = "META-INF/shebang-run/class-path";
    /** In an exported jar: the folder that holds the class path's entries. */
    static final String JAR_PARTS = "META-INF/shebang-run/parts/";

    private RunProtocol() {}
}
