package shebangrun.runtime;

import java.io.InputStream;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Starts an exported script that needs options for its JVM, which a jar cannot ask for, in a second JVM. */
public final class Relaunch {
    private Relaunch() {}

    public static void main(String[] words) throws Exception {
        String jar = Path.of(Relaunch.class
                        .getProtectionDomain()
                        .getCodeSource()
                        .getLocation()
                        .toURI())
                .toString();
        List<String> command = new ArrayList<>(List.of(System.getProperty("java.home") + "/bin/java"));
        try (InputStream resource = Relaunch.class.getResourceAsStream("/META-INF/shebang-run/command")) {
            for (String word : new String(resource.readAllBytes(), StandardCharsets.UTF_8).split("\0")) {
                command.add(word.equals("-javaagent:") ? word + jar : word);
            }
        }
        String mainClass = command.remove(command.size() - 1);
        // The caller's options come later, and so win.
        command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
        command.addAll(List.of("-cp", jar, mainClass));
        command.addAll(List.of(words));
        Process script = new ProcessBuilder(command).inheritIO().start();
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            script.destroy();
            script.onExit().join();
        }));
        System.exit(script.waitFor());
    }
}
