package shebangrun.runtime;

import java.io.File;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;

/**
 * Runs an exported script in this JVM if a debugger can attach to it. This JVM has taken the debugger's port before any
 * code runs, so a second JVM could not have the port.
 */
final class Debugged {
    private Debugged() {}

    static boolean isAmong(List<String> options) {
        return options.stream().anyMatch(word -> word.matches("-(agentlib:|Xrun|agentpath:[^=]*lib)jdwp\\b.*"));
    }

    /** Gives this JVM the script's class path and the options that can still be set. Prints the options that cannot. */
    static void prepare(File jar, List<String> parts, List<String> options, List<String> given)
            throws ReflectiveOperationException {
        ClassLoader loader = ClassLoader.getSystemClassLoader();
        // An agent can add only jars, so the loader's private method is used. The jar's manifest opens its package.
        Method append = loader.getClass().getDeclaredMethod("appendToClassPathForInstrumentation", String.class);
        append.setAccessible(true);
        for (String part : parts) {
            append.invoke(loader, part);
            System.setProperty("java.class.path", System.getProperty("java.class.path") + File.pathSeparator + part);
        }
        List<String> lacking = new ArrayList<>();
        for (int index = 0; index < options.size(); index++) {
            String option = options.get(index);
            // The JVM reports "--add-opens VALUE" as "--add-opens=VALUE".
            if (index + 1 < options.size() && !options.get(index + 1).startsWith("-")) {
                option += "=" + options.get(++index);
            }
            if (option.startsWith("-D")) {
                String[] pair = option.substring(2).split("=", 2);
                if (given.stream().noneMatch(word -> (word + "=").startsWith("-D" + pair[0] + "="))) {
                    System.setProperty(pair[0], pair.length > 1 ? pair[1] : "");
                }
            } else if (option.equals("-ea") || option.equals("-enableassertions")) {
                loader.setDefaultAssertionStatus(true);
            } else if (!given.contains(option)) {
                lacking.add(option);
            }
        }
        if (!lacking.isEmpty()) {
            System.err.println(jar.getName() + ": under a debugger, give java these options yourself: "
                    + String.join(" ", lacking));
        }
    }
}
