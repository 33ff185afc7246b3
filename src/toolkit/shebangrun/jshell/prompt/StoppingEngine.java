package shebangrun.jshell.prompt;

import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import jdk.jshell.spi.ExecutionControl;
import jdk.jshell.spi.ExecutionControl.ClassBytecodes;
import jdk.jshell.spi.ExecutionControlProvider;
import jdk.jshell.spi.ExecutionEnv;
import shebangrun.runtime.Prompt;
import shebangrun.runtime.RelayedInput;

/**
 * The jshell tool's usual engine, except that a script stops at its first exception, exit or Ctrl-C. The tool would go
 * on with the next statement, or end. The rest of the script is then only declared, which is also how --no-run treats
 * all of it.
 */
public final class StoppingEngine implements ExecutionControlProvider {
    /** Marker snippets with these texts are placed before and after the script. */
    static final String START = "shebang-run: the script starts";

    static final String END = "shebang-run: the script ends";
    private static final String USUAL = "failover:0(jdi:hostname(127.0.0.1)),1(jdi:launch(true)),2(jdi)";

    private static final int STATUS_OF_SIGINT = 130;

    private enum Stage {
        BEFORE,
        RUNNING,
        STOPPED,
        AT_PROMPT
    }

    /** Static, because /reset makes a new engine. */
    private static volatile Stage stage = Stage.BEFORE;

    /** Unbuffered, so that input which the script does not read is left for the prompt. */
    private static final InputRelay RELAY =
            new InputRelay(new FileInputStream(FileDescriptor.in), () -> stage == Stage.RUNNING);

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
        ExecutionControl usual = ExecutionControl.generate(withStandardInput(environment), USUAL);
        // At the prompt, the tool has a handler of its own.
        if (stage != Stage.AT_PROMPT) {
            Prompt.onInterrupt(() -> interrupt(usual));
        }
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

    /** The tool gives no stdin to a file that it loads, so the running script reads the real stdin instead. */
    private static ExecutionEnv withStandardInput(ExecutionEnv tool) {
        List<String> options = new ArrayList<>(tool.extraRemoteVMOptions());
        try {
            options.add("-D" + RelayedInput.SOCKET_PROPERTY + "=" + RELAY.listen());
        } catch (IOException failed) {
            InputRelay.report(failed);
        }
        Class<?>[] type = {ExecutionEnv.class};
        return (ExecutionEnv) Proxy.newProxyInstance(
                StoppingEngine.class.getClassLoader(),
                type,
                (proxy, method, arguments) ->
                        method.getName().equals("extraRemoteVMOptions") ? options : method.invoke(tool, arguments));
    }

    /**
     * Stops the script, or ends the tool if the script cannot be stopped. A script that is reading stdin cannot be,
     * because the unfinished read would take input from the prompt.
     */
    private static void interrupt(ExecutionControl usual) {
        if (stage == Stage.RUNNING && !RELAY.isReading()) {
            stage = Stage.STOPPED;
            System.err.println("The script was interrupted.");
            try {
                usual.stop();
                return;
            } catch (ExecutionControl.ExecutionControlException failed) {
                System.err.println(failed.getMessage());
            }
        }
        usual.close();
        System.exit(STATUS_OF_SIGINT);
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
