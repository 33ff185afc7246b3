package shebangrun.runtime;

import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;

/** What a script needs in the JVM of the jshell tool, under {@code shebang-run repl}. */
public final class Prompt {
    /** Thrown in place of a real exit, which would make the tool forget every declaration. */
    public static final class Exit extends Error {
        private static final long serialVersionUID = 1L;

        private Exit(int status) {
            super(Integer.toString(status));
        }
    }

    private Prompt() {}

    public static void start() throws IOException {
        // Ctrl-C reaches this JVM too, which must survive to keep the declarations. The tool stops the snippet.
        onInterrupt(() -> {});
        Prelude.args = new String[Integer.parseInt(System.getenv(RunProtocol.ARGUMENT_COUNT))];
        for (int index = 0; index < Prelude.args.length; index++) {
            Prelude.args[index] = System.getenv(RunProtocol.ARGUMENT_PREFIX + (index + 1));
        }
        String socket = System.clearProperty(RelayedInput.SOCKET_PROPERTY);
        if (socket != null) {
            System.setIn(new RelayedInput(socket, System.in));
        }
    }

    /**
     * Replaces the JVM's exit on SIGINT. It uses reflection, because javac's warning about sun.misc cannot be turned
     * off.
     */
    public static void onInterrupt(Runnable action) {
        try {
            Class<?> signal = Class.forName("sun.misc.Signal");
            Class<?>[] type = {Class.forName("sun.misc.SignalHandler")};
            Object handler = Proxy.newProxyInstance(Prompt.class.getClassLoader(), type, (proxy, method, arguments) -> {
                action.run();
                return null;
            });
            Object interrupt = signal.getConstructor(String.class).newInstance("INT");
            signal.getMethod("handle", signal, type[0]).invoke(null, interrupt, handler);
        } catch (ReflectiveOperationException refused) {
            // Under -Xrs, Ctrl-C ends the JVM as usual.
        }
    }

    public static void exit(int status) {
        throw new Exit(status);
    }

    /** Calls a main method of any form that the java launcher takes. */
    public static void callMain(Class<?> type) throws Throwable {
        Method main = null;
        for (Class<?> owner = type; owner != null && main == null; owner = owner.getSuperclass()) {
            main = mainIn(owner);
        }
        Object receiver = null;
        if (!Modifier.isStatic(main.getModifiers())) {
            Constructor<?> constructor = type.getDeclaredConstructor();
            constructor.setAccessible(true);
            receiver = constructor.newInstance();
        }
        try {
            main.setAccessible(true);
            main.invoke(receiver, main.getParameterCount() == 0 ? new Object[0] : new Object[] {Prelude.args});
        } catch (InvocationTargetException wrapped) {
            throw wrapped.getCause();
        }
    }

    private static Method mainIn(Class<?> type) {
        for (Class<?>[] parameters : new Class<?>[][] {{String[].class}, {}}) {
            try {
                return type.getDeclaredMethod("main", parameters);
            } catch (NoSuchMethodException absent) {
                // Tries the next parameter list.
            }
        }
        return null;
    }
}
