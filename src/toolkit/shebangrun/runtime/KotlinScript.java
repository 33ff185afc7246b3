package shebangrun.runtime;

import java.io.File;
import java.io.FileInputStream;
import java.io.InputStream;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Set;

/** Runs a compiled Kotlin script as Kotlin's own runner does. The script is the constructor of its class. */
public final class KotlinScript {
    /** The status that Kotlin gives a script that throws. */
    private static final int SCRIPT_FAILED = 3;

    /** The frames below a script's constructor: ours, and those of reflection. */
    private static final String RUNNER =
            "(shebangrun\\.runtime|java\\.lang\\.(reflect|invoke)|jdk\\.internal\\.reflect)\\..*";

    private final Map<String, File> files = new HashMap<>();
    private final Map<Class<?>, Object> instances = new HashMap<>();
    private final String[] arguments;

    private KotlinScript(String[] arguments) {
        this.arguments = arguments;
    }

    /** Takes the list of scripts, then the script's arguments. */
    public static void main(String[] words) throws Throwable {
        new KotlinScript(Arrays.copyOfRange(words, 1, words.length)).run(new FileInputStream(words[0]), null);
    }

    /** Starts a script that was exported as a jar. The paths of the scripts are resolved against the jar's folder. */
    public static class Exported {
        private Exported() {}

        public static void main(String[] words) throws Throwable {
            InputStream list = Exported.class.getResourceAsStream("/" + RunProtocol.JAR_SCRIPTS);
            new KotlinScript(words).run(list, Unpacker.ownJar().getParentFile());
        }
    }

    /**
     * The list starts with "kotlin" or "kscript", the tool whose handling of results and exceptions is imitated. Then
     * come the class and the file of the script, and of each import.
     */
    private void run(InputStream list, File base) throws Throwable {
        String[] fields;
        try (list) {
            fields = new String(list.readAllBytes(), StandardCharsets.UTF_8).split("\0");
        }
        for (int index = 1; index < fields.length; index += 2) {
            files.put(fields[index], new File(base, fields[index + 1]));
        }
        // kscript only calls the constructor: it prints no result, and leaves an exception to the JVM.
        boolean isForKscript = fields[0].equals(RunProtocol.AS_KSCRIPT);
        Output.install();
        try {
            // KotlinScript may be on the boot class path, whose loader cannot see the script.
            Object script = evaluate(ClassLoader.getSystemClassLoader().loadClass(fields[1]));
            if (!isForKscript) {
                printResult(script);
            }
        } catch (Throwable caught) {
            Throwable thrown = caught instanceof InvocationTargetException ? caught.getCause() : caught;
            dropRunner(thrown, Collections.newSetFromMap(new IdentityHashMap<>()));
            if (isForKscript) {
                throw thrown;
            }
            thrown.printStackTrace();
            System.exit(SCRIPT_FAILED);
        }
    }

    /** The constructor takes the arguments, the script's file, and each script that it imports, which runs once. */
    private Object evaluate(Class<?> script) throws ReflectiveOperationException {
        if (!instances.containsKey(script)) {
            Constructor<?> constructor = script.getConstructors()[0];
            Class<?>[] types = constructor.getParameterTypes();
            Object[] values = new Object[types.length];
            for (int index = 0; index < types.length; index++) {
                Class<?> type = types[index];
                values[index] = type == String[].class
                        ? arguments
                        : type == File.class ? files.get(script.getName()) : evaluate(type);
            }
            instances.put(script, constructor.newInstance(values));
        }
        return instances.get(script);
    }

    /** A script that ends in an expression keeps its value in a field. */
    private static void printResult(Object script) throws IllegalAccessException {
        for (Field field : script.getClass().getDeclaredFields()) {
            if (field.getName().equals("$$result")) {
                field.setAccessible(true);
                System.out.println(field.get(script));
            }
        }
    }

    private static void dropRunner(Throwable thrown, Set<Throwable> seen) {
        if (thrown == null || !seen.add(thrown)) {
            return;
        }
        StackTraceElement[] frames = thrown.getStackTrace();
        int count = frames.length;
        while (count > 0 && frames[count - 1].getClassName().matches(RUNNER)) {
            count--;
        }
        thrown.setStackTrace(Arrays.copyOf(frames, count));
        dropRunner(thrown.getCause(), seen);
        for (Throwable suppressed : thrown.getSuppressed()) {
            dropRunner(suppressed, seen);
        }
    }
}
