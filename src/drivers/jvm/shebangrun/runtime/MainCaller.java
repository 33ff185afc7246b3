package shebangrun.runtime;

import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;

/** Starts a compiled Java script, with the same standard streams as a jshell script gets. */
public final class MainCaller {
    private MainCaller() {}

    /** Takes the main class, which is empty for a script that declares none, then the script's arguments. */
    public static void main(String[] words) throws Throwable {
        if (words[0].isEmpty()) {
            return;
        }
        Output.install();
        Class<?> script = Class.forName(words[0], false, ClassLoader.getSystemClassLoader());
        Method main = findMain(script, String[].class);
        if (main == null) {
            main = findMain(script);
        }
        Object[] arguments = {Arrays.copyOfRange(words, 1, words.length)};
        try {
            main.setAccessible(true);
            Object receiver = Modifier.isStatic(main.getModifiers()) ? null : instantiate(script);
            main.invoke(receiver, Arrays.copyOf(arguments, main.getParameterCount()));
        } catch (InvocationTargetException wrapped) {
            throw wrapped.getCause();
        }
    }

    private static Method findMain(Class<?> script, Class<?>... parameters) {
        for (Class<?> type = script; type != null; type = type.getSuperclass()) {
            try {
                return type.getDeclaredMethod("main", parameters);
            } catch (NoSuchMethodException notHere) {
                // It may be inherited.
            }
        }
        return null;
    }

    private static Object instantiate(Class<?> script) throws ReflectiveOperationException {
        Constructor<?> constructor = script.getDeclaredConstructor();
        constructor.setAccessible(true);
        return constructor.newInstance();
    }
}
