package shebangrun.runtime;

import java.lang.instrument.ClassDefinition;
import java.lang.instrument.Instrumentation;

/** Swaps the code of a class that is in use, so that live objects outlast a redefinition. */
public final class Agent {
    private static Instrumentation instrumentation;

    private Agent() {}

    public static void premain(String options, Instrumentation given) {
        instrumentation = given;
    }

    public static void agentmain(String options, Instrumentation given) {
        premain(options, given);
    }

    static void redefine(Class<?> loaded, byte[] bytes) throws Exception {
        instrumentation.redefineClasses(new ClassDefinition(loaded, bytes));
    }
}
