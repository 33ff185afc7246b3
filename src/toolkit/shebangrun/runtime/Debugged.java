package shebangrun.runtime;

import java.io.File;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;

/** A JVM that a debugger can attach to has its port before any code runs. So the script runs there, and in no second one. */
final class Debugged {
    private Debugged() {}

    static boolean isAmong(List<String> options) {
        return options.stream().anyMatch(word -> word.matches("-(agentlib:|Xrun|agentpath:[^=]*lib)jdwp\\b.*"));
    }

    /** Gives this JVM the script's class path and those of its options that can still be set, and names the others. */
    static void prepare(File jar, List<String> parts, List<String> options, List<String> given)
            throws ReflectiveOperationException {
        ClassLoader loader = ClassLoader.getSystemClassLoader();
        // An agent could add only jars. The manifest opens this method's package.
        Method append = loader.getClass().getDeclaredMethod("appendToClassPathForInstrumentation", String.class);
        append.setAccessible(true);
        for (String part : parts) {
            append.invoke(loader, part);
            System.setProperty("java.class.path", System.getProperty("java.class.path") + File.pathSeparator + part);
        }
        List<String> lacking = new ArrayList<>();
        for (int index = 0; index < options.size(); index++) {
            String option = options.get(index);
            // The JVM reports such a pair as one word.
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
