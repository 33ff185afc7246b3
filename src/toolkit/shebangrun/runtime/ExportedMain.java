package shebangrun.runtime;

import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/**
 * Starts the script of a nested jar. An agent adds the script to the class path, but without the module java.instrument
 * the launcher silently skips the agent. So the jar's main class extends this class, which reports the missing module.
 */
public class ExportedMain {
    /** The exit status of shebang-run's own failures. */
    static final int FAILED = 125;

    protected ExportedMain() {}

    public static void main(String[] words) throws Throwable {
        requireModule("java.instrument");
        try {
            mainOf(scriptClass()).invokeExact(words);
        } catch (Throwable failure) {
            dropOwnFrame(failure);
            throw failure;
        }
    }

    /**
     * Called by the agent. If possible, defines the jar's main class as a subclass of the script's class, before the
     * launcher loads the version in the jar. The launcher then calls the script's main method directly, so stack traces
     * have no frame of ours.
     */
    static void stepAside() throws IOException, ReflectiveOperationException {
        byte[] subclass = readResource(RunProtocol.JAR_SUBCLASS);
        try {
            Class<?> script = subclass == null ? null : scriptClass();
            if (script != null
                    && Modifier.isStatic(
                            script.getMethod("main", String[].class).getModifiers())) {
                MethodHandles.privateLookupIn(script, MethodHandles.lookup()).defineClass(subclass);
            }
        } catch (NoSuchMethodException | ClassNotFoundException | LinkageError unfit) {
            // The class is final, or has another kind of main method. Any real fault comes up again in main.
        }
    }

    static void requireModule(String name) throws Exception {
        if (ModuleLayer.boot().findModule(name).isEmpty()) {
            System.err.println(Unpacker.ownJar().getName() + ": this Java runtime lacks the module " + name);
            System.err.println("Use a whole runtime, or add the module to the --add-modules of jlink.");
            System.exit(FAILED);
        }
    }

    /** The method that the launcher would call, as a handle that takes a String[] whatever the method's form. */
    static MethodHandle mainOf(Class<?> script) throws ReflectiveOperationException {
        Method method = findMain(script, String[].class);
        method = method != null ? method : findMain(script);
        if (method == null) {
            throw new NoSuchMethodException(script.getName() + ".main");
        }
        method.setAccessible(true);
        MethodHandle handle = MethodHandles.lookup().unreflect(method);
        if (!Modifier.isStatic(method.getModifiers())) {
            Constructor<?> constructor = script.getDeclaredConstructor();
            constructor.setAccessible(true);
            MethodHandle create = MethodHandles.lookup().unreflectConstructor(constructor);
            create = create.asType(create.type().changeReturnType(method.getDeclaringClass()));
            handle = MethodHandles.foldArguments(handle, create);
        }
        return method.getParameterCount() == 0 ? MethodHandles.dropArguments(handle, 0, String[].class) : handle;
    }

    /** Null if the jar has no such entry. */
    static byte[] readResource(String name) throws IOException {
        try (InputStream resource = ExportedMain.class.getResourceAsStream("/" + name)) {
            return resource == null ? null : resource.readAllBytes();
        }
    }

    private static Class<?> scriptClass() throws IOException, ClassNotFoundException {
        String name = new String(readResource(RunProtocol.JAR_MAIN_CLASS), StandardCharsets.UTF_8);
        return Class.forName(name, false, ClassLoader.getSystemClassLoader());
    }

    private static Method findMain(Class<?> script, Class<?>... parameters) {
        for (Class<?> type = script; type != null; type = type.getSuperclass()) {
            for (Method[] methods : new Method[][] {type.getDeclaredMethods(), type.getMethods()}) {
                for (Method method : methods) {
                    if (method.getName().equals("main")
                            && Arrays.equals(method.getParameterTypes(), parameters)
                            && method.getReturnType() == void.class
                            && !Modifier.isPrivate(method.getModifiers())) {
                        return method;
                    }
                }
            }
        }
        return null;
    }

    private static void dropOwnFrame(Throwable failure) {
        StackTraceElement[] frames = failure.getStackTrace();
        if (frames.length > 1 && frames[frames.length - 1].getClassName().equals(ExportedMain.class.getName())) {
            failure.setStackTrace(Arrays.copyOf(frames, frames.length - 1));
            if (failure.getCause() != null) {
                dropOwnFrame(failure.getCause());
            }
        }
    }
}
