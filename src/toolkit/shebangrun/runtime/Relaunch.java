package shebangrun.runtime;

import java.io.File;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Starts an exported script in a second JVM, for what a jar cannot ask for: options, or folders on the class path. */
public final class Relaunch {
    private static final String QUOTED = "\"([^\"]*)\"|'([^']*)'";
    private static final Pattern WORD = Pattern.compile("(?:" + QUOTED + "|[^\\s\"']+)+");

    private Relaunch() {}

    public static void main(String[] words) throws Throwable {
        ExportedMain.requireModule("java.management");
        File jar = Unpacker.ownJar();
        List<String> parts = Unpacker.classPathOf(jar);
        String text = new String(ExportedMain.readResource(RunProtocol.JAR_COMMAND), StandardCharsets.UTF_8);
        List<String> options = new ArrayList<>(List.of(text.split("\0")));
        String mainClass = options.remove(options.size() - 1);
        boolean hasAgent = options.remove("-javaagent:");
        if (hasAgent) {
            ExportedMain.requireModule("java.instrument");
        }
        List<String> given = ManagementFactory.getRuntimeMXBean().getInputArguments();
        if (Debugged.isAmong(given)) {
            Debugged.prepare(jar, parts, options, given);
            ExportedMain.mainOf(Class.forName(mainClass, false, ClassLoader.getSystemClassLoader()))
                    .invokeExact(words);
            return;
        }

        List<String> classPath = new ArrayList<>(List.of(jar.getPath()));
        classPath.addAll(parts);
        List<String> command = new ArrayList<>(List.of(System.getProperty("java.home") + "/bin/java"));
        command.addAll(options);
        if (hasAgent) {
            command.add("-javaagent:" + jar);
        }
        // The caller's options come later, and so win.
        command.addAll(withoutVariables(given));
        command.addAll(List.of("-cp", String.join(File.pathSeparator, classPath), mainClass));
        command.addAll(List.of(words));
        Watchdog watchdog = new Watchdog();
        Process script = new ProcessBuilder(command).inheritIO().start();
        watchdog.watch(script);
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            script.destroy();
            script.onExit().join();
            watchdog.dismiss();
        }));
        System.exit(script.waitFor());
    }

    /**
     * Removes the options that came from environment variables. The second JVM reads those variables itself, which
     * gives their options the same precedence as in a normal run.
     */
    private static List<String> withoutVariables(List<String> given) {
        List<String> options = new ArrayList<>(given);
        for (String variable : List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS")) {
            Matcher word = WORD.matcher(System.getenv().getOrDefault(variable, ""));
            while (word.find()) {
                options.remove(word.group().replaceAll(QUOTED, "$1$2"));
            }
        }
        return options;
    }
}
