package shebangrun.jshell.prompt;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import jdk.jshell.spi.ExecutionControl;
import jdk.jshell.spi.ExecutionControl.ClassBytecodes;
import jdk.jshell.spi.ExecutionControlProvider;
import jdk.jshell.spi.ExecutionEnv;
import shebangrun.runtime.Prompt;

/**
 * The jshell tool's usual engine, except that a script stops at its first exception or exit. The tool would go on with the
 * next statement. The rest of the script is then only declared, which is also how --no-run treats all of it.
 */
public final class StoppingEngine implements ExecutionControlProvider {
    /** Snippets that hold these texts stand before and after the script. */
    static final String START = "shebang-run: the script starts";

    static final String END = "shebang-run: the script ends";
    private static final String USUAL = "failover:0(jdi:hostname(127.0.0.1)),1(jdi:launch(true)),2(jdi)";

    private enum Stage {
        BEFORE,
        RUNNING,
        STOPPED,
        AT_PROMPT
    }

    /** It outlasts an engine, since /reset makes a new one. */
    private static Stage stage = Stage.BEFORE;

    public StoppingEngine() {}

    @Override
    public String name() {
        return "shebangrun";
    }

    @Override
    public Map<String, String> defaultParameters() {
        return new HashMap<>(Map.of("run", "true"));
    }

    @Override
    public ExecutionControl generate(ExecutionEnv environment, Map<String, String> parameters) throws Throwable {
        ExecutionControl usual = ExecutionControl.generate(environment, USUAL);
        Stage first = Boolean.parseBoolean(parameters.get("run")) ? Stage.RUNNING : Stage.STOPPED;
        Class<?>[] type = {ExecutionControl.class};
        return (ExecutionControl) Proxy.newProxyInstance(
                getClass().getClassLoader(), type, (proxy, method, arguments) -> {
                    if (method.getName().equals("load")) {
                        noteMarks((ClassBytecodes[]) arguments[0], first);
                    }
                    return method.getName().equals("invoke") && stage == Stage.STOPPED
                            ? ""
                            : passOn(usual, method, arguments);
                });
    }

    private static void noteMarks(ClassBytecodes[] classes, Stage first) {
        for (ClassBytecodes each : classes) {
            String content = new String(each.bytecodes(), StandardCharsets.ISO_8859_1);
            if (content.contains(END)) {
                stage = Stage.AT_PROMPT;
            } else if (stage == Stage.BEFORE && content.contains(START)) {
                stage = first;
            }
        }
    }

    private static Object passOn(ExecutionControl usual, Method method, Object[] arguments) throws Throwable {
        try {
            return method.invoke(usual, arguments);
        } catch (InvocationTargetException wrapped) {
            if (stage == Stage.RUNNING && method.getName().equals("invoke")) {
                stage = Stage.STOPPED;
            }
            if (wrapped.getCause() instanceof ExecutionControl.UserException thrown
                    && thrown.causeExceptionClass().equals(Prompt.Exit.class.getName())) {
                System.err.println("The script has exited with status " + thrown.getMessage() + ".");
                return "";
            }
            throw wrapped.getCause();
        }
    }
}
